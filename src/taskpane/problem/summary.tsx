import { Body1, makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { withCommas } from "../../solver/report/wording";
import { Hint } from "../components";
import type { Description } from "./describe";

const NAMES_SHOWN = 8;

const useStyles = makeStyles({
  algebra: {
    margin: `${tokens.spacingVerticalXS} 0`,
    padding: tokens.spacingHorizontalS,
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground3,
    listStyle: "none",
    overflowWrap: "anywhere",
    // A line that wraps hangs, so that it is not taken for two.
    "& li": { paddingLeft: "1.5em", textIndent: "-1.5em" },
  },
});

/** How a problem's ranges or text were understood. */
export function Summary({ description: { size, names, notes, algebra } }: { description: Description }): ReactElement {
  const styles = useStyles();
  const more = names.length > NAMES_SHOWN ? ` and ${withCommas(names.length - NAMES_SHOWN)} more` : "";
  return (
    <div>
      <Body1 block>{size}</Body1>
      {names.length > 0 && <Hint>{names.slice(0, NAMES_SHOWN).join(", ") + more}</Hint>}
      {algebra && (
        <ul className={styles.algebra} aria-label="Read as">
          {algebra.map((line, index) => (
            <li key={index}>{line}</li>
          ))}
        </ul>
      )}
      {notes.map((note) => (
        <Hint key={note}>{note}</Hint>
      ))}
    </div>
  );
}
