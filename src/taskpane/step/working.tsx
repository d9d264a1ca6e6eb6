import { makeStyles, tokens } from "@fluentui/react-components";
import { Fragment, type ReactElement } from "react";
import { countOf, withCommas } from "../../solver/report/wording";
import { formatNumber, multiplierSymbol } from "../format";
import type { Frame, Turn } from "../walk/frame";
import type { Outline } from "../walk/outline";
import { writeEquation } from "./equation";

const useStyles = makeStyles({
  // Tall enough for most equations, so that the tables below hold still from step to step.
  box: {
    minHeight: "132px",
    padding: `${tokens.spacingVerticalS} ${tokens.spacingHorizontalMNudge}`,
    borderLeft: `3px solid ${tokens.colorBrandStroke1}`,
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground3,
    fontSize: "13px",
    overflowWrap: "anywhere",
    "& p": { margin: "0 0 4px" },
  },
  line: { paddingLeft: "14px", textIndent: "-14px", fontVariantNumeric: "tabular-nums" },
  term: { whiteSpace: "nowrap" },
});

interface Props {
  frame: Frame;
  outline: Outline;
  /** Whether the walk is on Q + εI and not on the user's own problem. */
  isNearby: boolean;
}

/** What the present step does, in the problem's own numbers. */
export function Working(props: Props): ReactElement {
  const { frame, outline } = props;
  return (
    <div role="group" aria-label="This step" className={useStyles().box}>
      {frame.turn ? (
        <TurnWorking {...props} turn={frame.turn} />
      ) : (
        <p>{frame.step === 5 ? describeEnd(props) : describeStart(frame, outline)}</p>
      )}
      {frame.step === 0 && outline.constraints.length > 0 && <Method />}
    </div>
  );
}

function TurnWorking({ frame, outline, turn }: Props & { turn: Turn }): ReactElement {
  const styles = useStyles();
  const { general, substituted, reduced } = writeEquation(turn);
  const { name, isEquality } = outline.constraints[turn.index];
  const symbol = multiplierSymbol(turn.index);
  const hasRoot = turn.row[turn.index] !== 0;
  const isLastTurn = turn.index === outline.constraints.length - 1;

  const line = (terms: string[]): ReactElement => (
    <p className={styles.line}>
      {terms.map((term, place) => (
        <Fragment key={place}>
          <span className={styles.term}>{term}</span>{" "}
        </Fragment>
      ))}
    </p>
  );
  const verdict = (): string => {
    const value = `${symbol} = ${formatNumber(turn.value)}`;
    if (!hasRoot) return `Left as it is: ${value}.`;
    if (turn.cut) return `Negative, so cut to 0: ${value}.`;
    return isEquality ? `An equality, so any sign is kept: ${value}.` : `Not negative, so kept: ${value}.`;
  };

  return (
    <>
      <p>
        <b>{symbol}</b> is the multiplier of <b>{name}</b>.
      </p>
      {line(general)}
      {substituted && line(substituted)}
      {line(reduced)}
      <p>
        {hasRoot ? (
          <>
            Root: <b>{formatNumber(turn.root)}</b>
          </>
        ) : (
          "A row of zeros has no root."
        )}
      </p>
      {frame.step >= 3 && (
        <p>
          <b>{verdict()}</b>
        </p>
      )}
      {frame.step === 4 && (
        <p>{isLastTurn ? "That was the last multiplier." : `Next is ${multiplierSymbol(turn.index + 1)}.`}</p>
      )}
    </>
  );
}

function describeStart({ step, cycle, readings }: Frame, { constraints }: Outline): string {
  if (constraints.length === 0) return "With no constraints there are no multipliers: x = −Q⁻¹c is the optimum.";
  if (step === 1) {
    const from = cycle === 1 ? "λ⁰" : `the λ that cycle ${withCommas(cycle - 1)} left`;
    return `Cycle ${withCommas(cycle)} starts from ${from}, and gives each of the ${countOf(constraints.length, "multiplier")} a turn.`;
  }
  return readings.lambda.some(Boolean)
    ? "The walk starts from the λ⁰ in the table."
    : "The walk starts from λ⁰ = 0, where x is the optimum with no constraints.";
}

function Method(): ReactElement {
  return (
    <>
      <p>It climbs the dual, eᵀλ + ½λᵀDλ, one multiplier at a time. With every row as ≥,</p>
      <p>
        D = −AQ⁻¹Aᵀ, e = b + AQ⁻¹c,
        <br />
        and at any λ, x = Q⁻¹(Aᵀλ − c).
      </p>
    </>
  );
}

function describeEnd({ frame, outline, isNearby }: Props): string {
  const { cycle, largestChange, readings, isLast } = frame;
  const name = `Cycle ${withCommas(cycle)}`;
  const passes = readings.residual <= outline.tolerance;
  const ownOptimal = outline.relaxation ? "optimal for the relaxation" : "optimal";
  const optimal = isNearby ? "optimal for Q + εI, though not for your own problem" : ownOptimal;
  if (!largestChange) {
    const verdict = passes
      ? `The KKT conditions hold: x is ${optimal}.`
      : "But the KKT conditions do not all hold, so x is not shown to be optimal. Finish exactly to learn more.";
    return `${name} changed nothing, so the method stops. ${verdict}`;
  }
  const change = `${multiplierSymbol(largestChange.index)} moved most, by ${formatNumber(largestChange.amount, 4)}`;
  const next = isLast ? "No more cycles are allowed." : "So λ⁰ = λ, and the walk goes back to step 1.";
  const already = passes
    ? " The KKT conditions already hold, but the method stops only when a cycle changes nothing."
    : "";
  return `${name} changed λ: ${change}. ${next}${already}`;
}
