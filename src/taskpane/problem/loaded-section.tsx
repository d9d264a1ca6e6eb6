import { Body1Strong, Button, Link, makeStyles, tokens } from "@fluentui/react-components";
import { useMemo, type ReactElement } from "react";
import { type Area, qualifiedA1 } from "../../workbook/address";
import { type ProblemFollower, writtenOn } from "../../formula";
import type { LoadedProblem } from "../../formula/loaded-problem";
import { Hint, Notice, Row, Section } from "../components";
import { usePane } from "../pane-context";
import { useAction } from "../use-action";
import { MAX_FORMULA_CELLS, cellsIn, checkCall, metadataOf, shapeText } from "./describe";
import { Progress } from "./progress";
import { writeAsValues } from "./results";
import { Summary } from "./summary";
import { useJob } from "./use-job";
import { useLoadingShare } from "./use-problem-follower";

const LONGEST_SOURCE = 120;

const useStyles = makeStyles({
  wraps: { overflowWrap: "anywhere" },
  link: { font: "inherit", overflowWrap: "anywhere" },
  table: {
    width: "100%",
    borderCollapse: "collapse",
    fontSize: tokens.fontSizeBase200,
    "& th, & td": { padding: "3px 4px", textAlign: "left", borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
    "& th": { fontWeight: tokens.fontWeightSemibold, color: tokens.colorNeutralForeground2 },
    "& tr > :last-child": { textAlign: "right", whiteSpace: "nowrap" },
  },
});

/** The problem that the other tabs work on. */
export function LoadedSection({ follower }: { follower: ProblemFollower }): ReactElement {
  const styles = useStyles();
  const { problem, problemError, showTab } = usePane();
  const share = useLoadingShare(follower);
  return (
    <Section title="Loaded problem">
      {share !== null && <Progress stage={{ label: "Reading the ranges", share }} onCancel={() => follower.cancel()} />}
      {problemError && <Notice intent="warning">{problemError}</Notice>}
      {problem && <ProblemDetails problem={problem} />}
      {!problem && !problemError && (
        <Hint>
          Select any cell of an HDQP formula, type a problem or build a formula below, or{" "}
          <Link inline className={styles.link} onClick={() => showTab("Start", "examples")}>
            see an example
          </Link>
          .
        </Hint>
      )}
    </Section>
  );
}

function ProblemDetails({ problem }: { problem: LoadedProblem }): ReactElement {
  const styles = useStyles();
  const { showTab } = usePane();
  const job = useJob();
  // Checking a very large problem would hold up the page. Solving it checks it in the worker.
  const outcome = useMemo(() => (cellsIn(problem.args) > MAX_FORMULA_CELLS ? null : checkCall(problem)), [problem]);
  const isFaulty = outcome !== null && "message" in outcome;

  return (
    <>
      <Body1Strong className={styles.wraps}>
        HDQP.{problem.name}{" "}
        {problem.cell ? (
          <>
            in <AreaLink area={problem.cell} text={qualifiedA1(problem.cell)} />
          </>
        ) : problem.model ? (
          `for the model on ${problem.model.sheet}`
        ) : (
          "on the picked ranges"
        )}
      </Body1Strong>
      {outcome &&
        ("message" in outcome ? <Notice intent="error">{outcome.message}</Notice> : <Summary description={outcome} />)}
      {!outcome && (
        <Notice intent="info">
          This may be more than Excel passes to a formula. It can be solved here and written as values.
        </Notice>
      )}
      <ArgumentTable problem={problem} />
      <Row>
        <Button appearance="primary" disabledFocusable={isFaulty} onClick={() => showTab("Step")}>
          Step through
        </Button>
        <Button
          disabledFocusable={isFaulty || job.busy}
          onClick={() => job.start((each) => writeAsValues(each, problem))}
        >
          Values to new sheet
        </Button>
      </Row>
      {job.progress}
    </>
  );
}

function ArgumentTable({ problem: { name, args, sources, cell } }: { problem: LoadedProblem }): ReactElement {
  const styles = useStyles();
  const { parameters } = metadataOf(name);
  const shown = (text: string): string => {
    const short = (cell ? writtenOn(cell.sheet, text) : text).replace(/"[^"]*"|'[^']*'|\$/g, (part) =>
      part === "$" ? "" : part,
    );
    return short.length > LONGEST_SOURCE ? `${short.slice(0, LONGEST_SOURCE)}…` : short;
  };
  return (
    <table className={styles.table} aria-label="Arguments">
      <thead>
        <tr>
          <th scope="col">Argument</th>
          <th scope="col">From</th>
          <th scope="col">Shape</th>
        </tr>
      </thead>
      <tbody>
        {args.map((grid, index) => {
          const { text, range } = sources[index];
          return (
            grid && (
              <tr key={index}>
                <th scope="row">{parameters[index]?.name ?? "(extra)"}</th>
                <td className={styles.wraps}>{range ? <AreaLink area={range} text={shown(text)} /> : shown(text)}</td>
                <td>{shapeText(grid.length, grid[0].length)}</td>
              </tr>
            )
          );
        })}
      </tbody>
    </table>
  );
}

function AreaLink({ area, text }: { area: Area; text: string }): ReactElement {
  const { workbook } = usePane();
  const { run } = useAction();
  return (
    <Link
      inline
      className={useStyles().link}
      title="Select in the sheet"
      onClick={() => run(() => workbook.select(area))}
    >
      {text}
    </Link>
  );
}
