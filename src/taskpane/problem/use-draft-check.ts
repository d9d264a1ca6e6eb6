import { useEffect, useState } from "react";
import { runFunction } from "../../functions/runner";
import { type Area, overlaps } from "../../workbook/address";
import { patient } from "../../workbook/patient";
import { usePane } from "../pane-context";
import { type Draft, type DraftCheck, checkDraft } from "./draft";

/** Long enough not to complain about half a typed address. */
const PAUSE_MS = 300;
const UNCHECKED: DraftCheck = { shapes: {}, faults: {}, isTooLarge: false, inputs: [] };

/** Checks a draft whenever it, or a cell that it refers to, changes. */
export function useDraftCheck(draft: Draft): DraftCheck {
  const { workbook } = usePane();
  const [check, setCheck] = useState(UNCHECKED);

  useEffect(() => {
    let inputs: Area[] = [];
    let running = new AbortController();
    let timer: ReturnType<typeof setTimeout>;
    const stop = (): void => {
      clearTimeout(timer);
      running.abort();
    };
    const checkSoon = (): void => {
      stop();
      const { signal } = (running = new AbortController());
      timer = setTimeout(async () => {
        const result = await checkDraft(patient(workbook), draft, { run: runFunction, signal });
        if (signal.aborted) return;
        inputs = result.inputs;
        setCheck(result);
      }, PAUSE_MS);
    };
    checkSoon();
    const unsubscribe = workbook.onCellsChanged((areas) => {
      if (!areas || areas.some((area) => inputs.some((input) => overlaps(area, input)))) checkSoon();
    });
    return () => {
      stop();
      unsubscribe();
    };
  }, [workbook, draft]);

  return check;
}
