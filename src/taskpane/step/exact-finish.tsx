import type { ReactElement } from "react";
import { Hint, Notice, NumberTable } from "../components";
import { formatNumber } from "../format";
import type { Readings } from "../walk/frame";
import type { Optimum } from "../walk/optimum";
import type { Outline } from "../walk/outline";
import { CARD_DIGITS, multiplierLabel } from "./readings";

interface Props {
  optimum: Optimum;
  outline: Outline;
  /** Where the walk stood; null if there is no walk. */
  from: Readings | null;
}

/** The jump from the walk's last point to the certified optimum, or why there is none. */
export function ExactFinish({ optimum, outline, from }: Props): ReactElement {
  if (optimum.status !== "optimal") {
    return (
      <Notice intent="warning">
        <b>
          Status{outline.relaxation && " of the relaxation"}: {optimum.status}.
        </b>{" "}
        {optimum.notes.join(" ")}
      </Notice>
    );
  }

  type Pick = (state: Readings | Optimum) => (number | string)[];
  const table = (label: string, heading: string, name: (index: number) => string, pick: Pick): ReactElement | false => {
    const before = from && pick(from);
    const rows = pick(optimum).map((value, k) => (before ? [name(k), before[k], value] : [name(k), value]));
    const columns = from ? [heading, "Walk", "Exact"] : [heading, "Exact"];
    return rows.length > 0 && <NumberTable label={label} columns={columns} rows={rows} digits={CARD_DIGITS} />;
  };
  const constraint = (i: number): string => multiplierLabel(outline, i);
  const measure = (k: number): string => ["Objective", "KKT residual"][k];

  return (
    <>
      <Notice intent="success">
        <b>{outline.relaxation ? "Optimal for the relaxation." : "Optimal."}</b> The binding constraints were solved
        together, as equations, and all four KKT conditions hold.
      </Notice>
      {table(
        "Variables",
        "x",
        (j) => outline.variables[j],
        ({ x }) => x,
      )}
      {table("Multipliers", "λ", constraint, ({ lambda }) => lambda)}
      {table("Slacks", "Slack", constraint, ({ slack }) => slack)}
      {table("Objectives", "Measure", measure, ({ objective, residual }) => [objective, formatNumber(residual, 3)])}
      {from && <Hint>Step back to return to the walk.</Hint>}
    </>
  );
}
