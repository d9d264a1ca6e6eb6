import { Button } from "@fluentui/react-components";
import { useState, type ReactElement } from "react";
import type { ConstraintReport } from "../../sheet-model/types";
import { unlessAborted } from "../../workbook/pieces";
import { Hint, NumberTable, Row } from "../components";
import { formatNumber } from "../format";
import { type TabName, usePane } from "../pane-context";
import { useJob } from "../problem/use-job";
import type { Answer } from "./engine";
import type { ModelRun } from "./model-run";

interface ReportsProps {
  run: ModelRun;
  answer: Answer;
  isDisabled: boolean;
}

/** The sensitivity report, and the way to the other tabs. */
export function Reports({ run, answer, isDisabled }: ReportsProps): ReactElement {
  const { setProblem, showTab } = usePane();
  const { busy, start, progress } = useJob();
  const [report, setReport] = useState<{ answer: Answer; rows: ConstraintReport[] }>();
  const button = (label: string, onClick: () => void): ReactElement => (
    <Button size="small" disabledFocusable={busy || isDisabled} onClick={onClick}>
      {label}
    </Button>
  );
  const open = (tab: TabName): void =>
    start(async ({ signal, onStage }) => {
      onStage({ label: "Writing the model out in full" });
      setProblem(await unlessAborted(run.engine.problem(), signal));
      showTab(tab);
    });
  const showSensitivity = (): void =>
    start(async ({ signal, onStage }) => {
      onStage({ label: "Working out the sensitivity" });
      setReport({ answer, rows: await unlessAborted(run.engine.sensitivity(), signal) });
    });

  return (
    <>
      <Row>
        {answer.hasSensitivity && button("Sensitivity", showSensitivity)}
        {answer.hasProgram && button("Step", () => open("Step"))}
        {answer.hasProgram && button("Pictures", () => open("Pictures"))}
        {answer.hasProgram && answer.status === "optimal" && button("Snapshot", () => open("Share"))}
      </Row>
      {progress}
      {report?.answer === answer && <Sensitivity rows={report.rows} />}
    </>
  );
}

function Sensitivity({ rows }: { rows: readonly ConstraintReport[] }): ReactElement {
  if (rows.length === 0) return <Hint>The model has no constraints to report on.</Hint>;
  const hasRanges = rows.some(({ range }) => range);
  const line = ({ label, text, value, bound, binding, shadowPrice, range }: ConstraintReport): ReactElement[] => [
    <>
      {label}
      <Hint>
        {text}: {binding ? `binds at ${formatNumber(bound, 5)}` : `slack ${formatNumber(Math.abs(bound - value), 5)}`}
      </Hint>
    </>,
    <>{formatNumber(shadowPrice, 5)}</>,
    ...(hasRanges ? [range?.from, range?.to].map((end) => <>{end === undefined ? "" : formatNumber(end, 5)}</>) : []),
  ];
  return (
    <>
      <NumberTable
        label="Sensitivity"
        columns={["Constraint", "Price", ...(hasRanges ? ["From", "To"] : [])]}
        rows={rows.map(line)}
      />
      <Hint>
        The shadow price is the rate at which the objective changes with a constraint's right side.
        {hasRanges && " While that side alone moves between From and To, the same constraints bind."}
      </Hint>
    </>
  );
}
