import { Body1 } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { withCommas } from "../../solver/report/wording";
import { Hint } from "../components";
import type { Description } from "./describe";

const NAMES_SHOWN = 8;

/** How a problem's ranges were understood. */
export function Summary({ description: { size, names, notes } }: { description: Description }): ReactElement {
  const more = names.length > NAMES_SHOWN ? ` and ${withCommas(names.length - NAMES_SHOWN)} more` : "";
  return (
    <div>
      <Body1 block>{size}</Body1>
      {names.length > 0 && <Hint>{names.slice(0, NAMES_SHOWN).join(", ") + more}</Hint>}
      {notes.map((note) => (
        <Hint key={note}>{note}</Hint>
      ))}
    </div>
  );
}
