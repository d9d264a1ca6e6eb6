import { useEffect, useEffectEvent } from "react";
import { patient } from "../../workbook/patient";
import { type TabName, usePane } from "../pane-context";
import { loadModel } from "./saved-model";

/** The pane opens on the Model tab if the sheet in view has a model, unless the user has chosen a tab by then. */
export function useOpenOnModel(tab: TabName): void {
  const { workbook, showTab } = usePane();
  const open = useEffectEvent(() => tab === "Problem" && showTab("Model"));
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
