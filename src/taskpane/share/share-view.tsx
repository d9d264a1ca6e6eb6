import { Button } from "@fluentui/react-components";
import { ArrowDownloadRegular, OpenRegular, PlayRegular, TableAddRegular } from "@fluentui/react-icons";
import type { ReactElement } from "react";
import { qualifiedA1 } from "../../workbook/address";
import type { LoadedProblem } from "../../formula/loaded-problem";
import { canSnapshot } from "../../snapshot";
import { Hint, Notice, Row, Section, View } from "../components";
import { usePane } from "../pane-context";
import { useJob } from "../problem/use-job";
import { addSnapshot, downloadSnapshot, makeSelectedSheetLive } from "./actions";

export function ShareView(): ReactElement {
  return (
    <View>
      <SnapshotSection />
      <LiveSection />
    </View>
  );
}

function SnapshotSection(): ReactElement {
  const { workbook, problem, problemError } = usePane();
  const { busy, start, progress } = useJob();
  return (
    <Section title="Snapshot">
      <Hint>
        Without the add-in, HDQP formulas turn to #NAME?. A snapshot holds the problem and its solution as values, and
        checks them with built-in formulas, so anyone can open it. Your formulas stay as they are.
      </Hint>
      {problem && canSnapshot(problem.name) ? (
        <>
          <Notice intent="info">{describe(problem)}</Notice>
          <Row>
            <Button
              appearance="primary"
              icon={<TableAddRegular />}
              disabledFocusable={busy}
              onClick={() => start((job) => addSnapshot(job, problem))}
            >
              Add snapshot sheet
            </Button>
            <Button
              icon={workbook.openFile ? <OpenRegular /> : <ArrowDownloadRegular />}
              disabledFocusable={busy}
              onClick={() => start((job) => downloadSnapshot(job, problem))}
            >
              {workbook.openFile ? "Open as a new workbook" : "Download snapshot"}
            </Button>
          </Row>
          <Hint>
            {workbook.openFile ? "The new workbook holds" : "The download is a workbook with"} the snapshot and nothing
            else.
          </Hint>
        </>
      ) : (
        <Notice intent={problemError ? "warning" : "info"}>{problemError ?? explainNoSnapshot(problem)}</Notice>
      )}
      {progress}
    </Section>
  );
}

function describe({ name, cell, model }: LoadedProblem): string {
  if (model)
    return `Ready to share the model on ${model.sheet}, written out as a quadratic program. ${model.origin ?? ""}`;
  return `Ready to share HDQP.${name} ${cell ? `in ${qualifiedA1(cell)}` : "over the ranges you picked"}.`;
}

function explainNoSnapshot(problem: LoadedProblem | null): string {
  if (!problem) return "Select a cell of an HDQP formula, such as SOLVE, PORTFOLIO or LSQ.";
  const remedy =
    problem.name === "FRONTIER"
      ? "In Pictures, choose a point and insert its formula."
      : "To pass its figures on, press Values to new sheet in Problem.";
  return `A snapshot holds one portfolio, and HDQP.${problem.name} gives many. ${remedy}`;
}

function LiveSection(): ReactElement {
  const { busy, start, progress } = useJob();
  return (
    <Section title="Make a snapshot live">
      <Hint>
        With a snapshot showing, this copies its inputs, edits included, to a new sheet where a formula solves them. The
        snapshot stays as it is.
      </Hint>
      <Row>
        <Button icon={<PlayRegular />} disabledFocusable={busy} onClick={() => start(makeSelectedSheetLive)}>
          Make live
        </Button>
      </Row>
      {progress}
    </Section>
  );
}
