import { Button, makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { Row } from "../components";
import { formatNumber, formatPercent } from "../format";
import type { Standing } from "./standing";

const useStyles = makeStyles({
  figures: {
    display: "grid",
    gridTemplateColumns: "1fr auto",
    gap: `${tokens.spacingVerticalXXS} ${tokens.spacingHorizontalM}`,
    margin: 0,
    "& dt": { color: tokens.colorNeutralForeground2 },
    "& dd": {
      margin: 0,
      textAlign: "right",
      fontVariantNumeric: "tabular-nums",
      fontWeight: tokens.fontWeightSemibold,
    },
  },
});

interface SearchStandingProps {
  standing: Standing;
  /** Absent where the best point so far is of no use. */
  onKeep?(): void;
}

/** The best value so far, the bound that nothing can beat, and the gap between them. */
export function SearchStanding({ standing: { best, bound, gap, measure }, onKeep }: SearchStandingProps): ReactElement {
  const styles = useStyles();
  return (
    <>
      <div role="group" aria-label="The search so far">
        <dl className={styles.figures}>
          <dt>Best {measure}</dt>
          <dd>{best === null ? "none yet" : formatNumber(best)}</dd>
          <dt>Bound</dt>
          <dd>{bound === null ? "none yet" : formatNumber(bound)}</dd>
          <dt>Gap</dt>
          <dd>{gap === null ? "unknown" : formatPercent(gap, 3)}</dd>
        </dl>
      </div>
      {onKeep && (
        <Row>
          <Button disabledFocusable={best === null} onClick={onKeep}>
            Stop and keep the best
          </Button>
        </Row>
      )}
    </>
  );
}
