import { useEffect, useEffectEvent } from "react";
import { patient } from "../../workbook/patient";
import { usePane } from "../pane-context";
import { loadModel } from "./saved-model";

/** The pane opens on the Model tab if the sheet in view has a model, unless the user has gone elsewhere by then. */
export function useOpenOnModel(isAtHome: boolean): void {
  const { workbook, showTab } = usePane();
  const open = useEffectEvent(() => isAtHome && showTab("Model"));
  useEffect(() => {
    patient(workbook)
      .selection()
      .then(({ sheet }) => loadModel(patient(workbook), sheet))
      // Where the workbook cannot be read, the tab says so when it is shown.
      .then(
        (saved) => saved?.definition.changing && open(),
        () => undefined,
      );
  }, [workbook]);
}
