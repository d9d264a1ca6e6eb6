import { useCallback, useMemo, useState, type ReactElement, type ReactNode } from "react";
import { LargeView } from "./large-view";
import { StageContext, type LargeViewSlots } from "./stage";

interface Entry {
  title: string;
  element: HTMLElement;
}

const inPageOrder = (a: Entry, b: Entry): number =>
  a.element.compareDocumentPosition(b.element) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;

/** Lets each figure in it be enlarged and saved. Figures come and go as the walk moves, so the large view is kept here. */
export function Gallery({ children }: { children: ReactNode }): ReactElement {
  const [entries, setEntries] = useState<Entry[]>([]);
  const [wanted, setWanted] = useState<string | null>(null);
  const [slots, setSlots] = useState<LargeViewSlots | null>(null);

  const enter = useCallback((title: string, element: HTMLElement) => {
    const entry = { title, element };
    setEntries((others) => [...others, entry].sort(inPageOrder));
    return (): void => setEntries((all) => all.filter((each) => each !== entry));
  }, []);
  const titles = entries.map(({ title }) => title);
  const title = wanted && (titles.includes(wanted) ? wanted : titles[0]);
  const stage = useMemo(
    () => ({ enter, enlarge: setWanted, large: slots && title ? { ...slots, title } : null }),
    [enter, slots, title],
  );
  // With its pictures gone the view closes, and must not spring open when others arrive.
  if (wanted && !title) setWanted(null);

  return (
    <StageContext value={stage}>
      {children}
      {title && <LargeView titles={titles} shown={title} onShow={setWanted} onSlots={setSlots} />}
    </StageContext>
  );
}
