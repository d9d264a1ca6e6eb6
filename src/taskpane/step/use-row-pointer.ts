import { useEffect, useRef } from "react";
import type { ConstraintRef } from "../../solver";
import type { Area } from "../../workbook/address";
import { constraintArea } from "../../formula";
import { usePane } from "../pane-context";

/** Points out a constraint's cells in the sheet for as long as the calling view is shown. */
export function useRowPointer(constraint: ConstraintRef | null): void {
  const { workbook, problem } = usePane();
  const queue = useRef({ done: Promise.resolve(), latest: 0 }).current;

  useEffect(() => {
    // Excel answers more slowly than keys repeat, so a request that is overtaken while it waits is dropped.
    const point = (area: Area | null): void => {
      const request = ++queue.latest;
      queue.done = queue.done
        .then(() => (request === queue.latest ? workbook.pointAt(area) : undefined))
        // Excel refuses while a cell is being edited, which is no reason to interrupt the walk.
        .catch(() => undefined);
    };
    const area = problem && constraint && constraintArea(problem, constraint);
    if (!area) return undefined;
    point(area);
    return () => point(null);
  }, [workbook, problem, constraint, queue]);
}
