import {
  COLUMNS,
  COUNT,
  DIAGONALS,
  FIRST,
  OFFSET,
  PANELS,
  PANELS_END,
  PANEL_FIELDS,
  POSITIONS,
  ROWS,
  SOURCE,
  STARTS,
  UPDATES,
  UPDATE_FIELDS,
  WIDTH,
} from "./fields";
import { getInt, int, setInt } from "./heap";

/**
 * Lists each panel's rows and its updates, in order, by following each row of the matrix up the tree of panels.
 * `filled` is scratch for one integer a panel.
 */
export function linkPanels(factor: int, filled: int): void {
  const panels = getInt(factor + PANELS);
  const end = getInt(factor + PANELS_END);
  const columns = getInt(factor + COLUMNS);
  const owners = getInt(factor + POSITIONS);
  let update = getInt(panels + UPDATES);
  for (let panel = panels, number = 0; panel < end; panel += PANEL_FIELDS, number++) {
    const first = getInt(panel + FIRST);
    const width = getInt(panel + WIDTH);
    setInt(panel + UPDATES, update);
    setInt(filled + number, width);
    for (let i = first; i < first + width; i++) {
      setInt(owners + i, number);
      setInt(getInt(panel + ROWS) + i - first, i);
      for (let k = getInt(getInt(factor + STARTS) + i); k < getInt(getInt(factor + DIAGONALS) + i); k++) {
        for (let owner = getInt(owners + getInt(columns + k)); owner !== number;) {
          const source = panels + owner * PANEL_FIELDS;
          const rows = getInt(source + ROWS);
          const count = getInt(filled + owner);
          const latest = getInt(rows + count - 1);
          if (latest === i) break;
          if (latest < first) {
            setInt(update + SOURCE, source);
            setInt(update + OFFSET, count);
            setInt(update + COUNT, owner);
            update += UPDATE_FIELDS;
          }
          setInt(rows + count, i);
          setInt(filled + owner, count + 1);
          owner = getInt(owners + getInt(rows + getInt(source + WIDTH)));
        }
      }
    }
    // Until now, each count has held its source's number.
    for (let at = getInt(panel + UPDATES); at < update; at += UPDATE_FIELDS) {
      setInt(at + COUNT, getInt(filled + getInt(at + COUNT)) - getInt(at + OFFSET));
    }
  }
  setInt(end + UPDATES, update);
}
