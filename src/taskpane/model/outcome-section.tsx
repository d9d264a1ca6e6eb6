import { Button, makeStyles } from "@fluentui/react-components";
import { useEffect, useRef, type ReactElement } from "react";
import type { ModelStatus } from "../../sheet-model/types";
import { firstCell, qualifiedA1 } from "../../workbook/address";
import { requireNoEditing } from "../../workbook/patient";
import { isErrorValue } from "../../workbook/workbook";
import { Hint, Notice, NumberTable, Row, Section } from "../components";
import { formatNumber } from "../format";
import { type Intent, usePane } from "../pane-context";
import { useAction } from "../use-action";
import { type Content, isFormula } from "./changing-cells";
import type { ModelSolver, Outcome, SolverState } from "./model-solver";
import { Reports } from "./reports";

const VERDICTS: Record<ModelStatus, [Intent, string]> = {
  optimal: ["success", "Optimal"],
  "not converged": ["warning", "Not proved optimal"],
  infeasible: ["warning", "No solution"],
  unbounded: ["warning", "No optimum"],
  unsupported: ["warning", "Not supported"],
  invalid: ["error", "The model has a fault"],
};

const useStyles = makeStyles({ verdict: { display: "flex", flexDirection: "column", rowGap: "inherit" } });

interface OutcomeSectionProps extends SolverState {
  solver: ModelSolver;
  outcome: Outcome;
  /** Called before the buttons that have the focus go away. */
  onSettled(): void;
}

/** Solver's results dialog: how it ended, Keep or Restore, and the reports. */
export function OutcomeSection(props: OutcomeSectionProps): ReactElement {
  const { solver, outcome, trial, isOutdated, stage, onSettled } = props;
  const styles = useStyles();
  const { workbook } = usePane();
  const { busy, run } = useAction();
  const top = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (outcome.isAsked) top.current?.scrollIntoView({ block: "nearest" });
  }, [outcome]);
  const keep = (): void => {
    onSettled();
    solver.keep();
  };
  const restore = (): void =>
    run(async () => {
      await requireNoEditing(workbook);
      if (!(await solver.restore())) return undefined;
      onSettled();
      return "The changing cells have their old contents again.";
    });

  const { answer, before, failure } = outcome;
  const isDisabled = busy || stage !== null;
  return (
    <Section title={`Result for ${outcome.run.sheet}`}>
      <div ref={top} className={styles.verdict}>
        <div role="status" aria-label="Result">
          <Verdict {...{ outcome, isOutdated }} />
        </div>
        {trial && (
          <Row>
            <Button appearance="primary" disabledFocusable={isDisabled} onClick={keep}>
              Keep
            </Button>
            <Button disabledFocusable={isDisabled} onClick={restore}>
              Restore
            </Button>
          </Row>
        )}
      </div>
      {trial && !before && <Hint>The changing cells still hold an earlier solve's values.</Hint>}
      {answer && !failure && !isOutdated && (
        <>
          {answer.notes.slice(1).map((note) => (
            <Hint key={note}>{note}</Hint>
          ))}
          {before && (
            <NumberTable
              label="Changing cells"
              columns={["Changing cell", "Before", answer.status === "optimal" ? "Solved" : "Best found"]}
              rows={answer.variables.map(({ label, value }, index) => [label, shown(before[index]), value])}
              digits={6}
            />
          )}
          <Reports run={outcome.run} answer={answer} isDisabled={isDisabled} />
        </>
      )}
    </Section>
  );
}

function shown(value: Content): string | number {
  if (isFormula(value)) return "formula";
  if (isErrorValue(value)) return value.basicValue;
  return typeof value === "number" ? value : String(value ?? "").slice(0, 12);
}

function Verdict({ outcome, isOutdated }: { outcome: Outcome; isOutdated: boolean }): ReactElement {
  const { workbook } = usePane();
  const { run } = useAction();
  const { answer, failure, before } = outcome;
  if (isOutdated) return <Notice intent="info">The model or its inputs have changed since this was solved.</Notice>;
  if (failure || !answer)
    return <Notice intent={failure?.startsWith("Cancelled") ? "info" : "error"}>{failure}</Notice>;

  const { status, notes, culprit, objective } = answer;
  const [intent, title] = VERDICTS[status];
  const goTo = culprit && (
    <Button size="small" onClick={() => run(() => workbook.select(firstCell(culprit)))}>
      Go to {qualifiedA1(culprit, { from: outcome.run.sheet })}
    </Button>
  );
  const confirmed =
    objective === null
      ? "The sheet confirms every constraint."
      : `The sheet confirms the objective, ${formatNumber(objective, 10)}, and every constraint.`;
  return (
    <Notice intent={intent} actions={goTo}>
      {!notes[0]?.startsWith(title) && <strong>{title}. </strong>}
      {notes[0]} {before && confirmed}
    </Notice>
  );
}
