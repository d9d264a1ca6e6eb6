import { Button } from "@fluentui/react-components";
import { useEffect, useState, type ReactElement } from "react";
import { overlaps } from "../../workbook/address";
import { patient } from "../../workbook/patient";
import { Notice } from "../components";
import { usePane } from "../pane-context";
import { useAction } from "../use-action";
import { type LeftOut, findLeftOut, surroundings } from "./left-out";

/** Lets a burst of changes pass. */
const PAUSE_MS = 300;

/** Points out cells that look like part of the loaded problem and are not, whichever tab is shown. */
export function LeftOutNotice(): ReactElement | null {
  const { workbook, problem } = usePane();
  const { run } = useAction();
  const [found, setFound] = useState<LeftOut | null>(null);
  const [dismissed, setDismissed] = useState<string[]>([]);

  useEffect(() => {
    if (!problem) return undefined;
    let [timer, looks] = [0, 0];
    const lookSoon = (): void => {
      const look = ++looks;
      clearTimeout(timer);
      timer = window.setTimeout(async () => {
        // If the cells cannot be read, the problem's own loading says why.
        const result = await findLeftOut(patient(workbook), problem).catch(() => null);
        if (look === looks) setFound(result);
      }, PAUSE_MS);
    };
    lookSoon();
    const watched = surroundings(problem);
    const unsubscribe = workbook.onCellsChanged((areas) => {
      if (!areas || areas.some((area) => watched.some((each) => overlaps(area, each)))) lookSoon();
    });
    return () => {
      looks++;
      clearTimeout(timer);
      unsubscribe();
    };
  }, [workbook, problem]);

  if (!problem || !found || dismissed.includes(found.message)) return null;
  const goTo = (
    <Button size="small" onClick={() => run(() => workbook.select(found.area))}>
      Go to
    </Button>
  );
  return (
    <Notice intent="warning" actions={goTo} onDismiss={() => setDismissed([...dismissed, found.message])}>
      {found.message}
    </Notice>
  );
}
