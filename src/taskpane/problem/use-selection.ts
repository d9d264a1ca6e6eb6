import { useEffect, useState } from "react";
import type { Area } from "../../workbook/address";
import { patient } from "../../workbook/patient";
import { usePane } from "../pane-context";

/** The user's selection as it moves; null until it is known. */
export function useSelection(): Area | null {
  const { workbook } = usePane();
  const [selection, setSelection] = useState<Area | null>(null);
  useEffect(() => {
    patient(workbook)
      .selection()
      .then(setSelection, () => setSelection(null));
    return workbook.onSelectionChanged(setSelection);
  }, [workbook]);
  return selection;
}
