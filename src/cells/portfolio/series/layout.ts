import { InputError } from "../../../solver/errors";
import type { CellRules } from "../../ranges/cells";
import { Cells, filled, filledLabels, findTable, indices } from "../../ranges";
import { couldBeNames, nameEvidence, rowLine } from "../../ranges/numeric-names";
import { type Table, promote } from "../../ranges/table";
import { findDateColumns } from "./date-column";
import { CODE, datedLayouts } from "./dated-layout";
import { type Counters, isDateHeading } from "./numeric-dates";
import { refuseSummaryRows } from "./second-table";
import { type Kind, cellRulesFor, holdsAmounts, unitError } from "./values";

/** No price moves by more than this factor from one date to the next. */
const LARGEST_MOVE = 3;

/** Where the observations of a table lie: a row a date and a column an asset. */
export interface Layout {
  cells: Cells;
  rows: number[];
  columns: number[];
  names?: string[];
  /** The row that holds the names, and all the rows above the values. */
  nameRow?: number;
  headerRows: number[];
  /** Columns of text, such as tickers or weekdays. */
  textColumns: number[];
  /** The security that a heading above one of several tables, side by side, names. */
  caption?: string;
  /** The column that labels the rows, its heading, whether they are known to be dates, and a column of times of day. */
  labels?: { column: number; heading: string; areDates: boolean; clock?: number };
}

/** A table whose dates run across, seen with its dates running down. Messages still count in the range as given. */
class TurnedCells extends Cells {
  constructor(rows: unknown[][], argument: string, rules: CellRules) {
    super(
      rows[0].map((_, column) => rows.map((row) => row[column])),
      argument,
      rules,
    );
  }

  override where(row: number, column: number): string {
    return super.where(column, row);
  }
}

/** A layout for each column of dates, or one without dates. `counters` is null to look for no dates at all. */
export function findLayouts(input: unknown, argument: string, kind: Kind, counters: Counters | null): Layout[] {
  const rules = cellRulesFor(kind);
  const cells = new Cells(input, argument, rules);
  if (cells.isBlank) throw new InputError(`${argument} is empty. Select a table with a row for each date.`);
  const down = counters ? findDateColumns(cells, counters) : [];
  if (down.length > 0) return datedLayouts(cells, down);
  const across = counters && cells.height > 1 && datesAcross(cells, input as unknown[][], rules);
  return across || [undatedLayout(cells, counters)];
}

/** Only with names down the side: without them, a row of numbers is far more likely a date's values. */
function datesAcross(cells: Cells, rows: unknown[][], rules: CellRules): Layout[] | null {
  // A ticker such as 7203 is a name if it stands under "Date" or under another name.
  const headsRow = (row: number): boolean =>
    cells.isText(row, 0) && (isDateHeading(cells.label(row, 0)) || (row > 0 && typeof cells.at(row, 1) === "number"));
  const isCode = (row: number): boolean => CODE.test(cells.label(row, 0)) && indices(0, row).some(headsRow);
  const isNamed = (row: number): boolean =>
    indices(0, cells.width - 2).some((column) => cells.isText(row, column)) || (cells.width > 2 && isCode(row));
  const lastRow = indices(0, cells.height)
    .filter((row) => indices(0, cells.width).some((column) => cells.at(row, column)))
    .at(-1);
  if (lastRow === undefined || !isNamed(lastRow)) return null;
  const turned = new TurnedCells(
    rows.map((row) => Array.from(row)),
    cells.argument,
    rules,
  );
  const dates = findDateColumns(turned, "dates");
  return dates.length > 0 ? datedLayouts(turned, dates) : null;
}

/** Whether the first row of values is really tickers such as 7203: stored as text, or out of all scale with the next. */
function startsWithCodes(table: Table, counters: Counters | null): boolean {
  const { cells } = table;
  const [first, next] = [rowLine(table), rowLine(table, 1)];
  if (
    !couldBeNames(first) ||
    !first.places.every((place) => cells.isText(...place) || CODE.test(cells.label(...place)))
  )
    return false;
  const jumps = first.places.filter((place, k) => {
    const ratio = Number(cells.at(...next.places[k]) ?? NaN) / Number(cells.at(...place));
    return ratio < 1 / LARGEST_MOVE || ratio > LARGEST_MOVE;
  });
  return nameEvidence(first, next) !== undefined || (counters === "dates" && 2 * jumps.length >= first.places.length);
}

function undatedLayout(cells: Cells, counters: Counters | null): Layout {
  let table = findTable(cells);
  if (table.headerRow === undefined && filled(table.rows).length > 2 && startsWithCodes(table, counters)) {
    table = promote(table, { row: true });
  }
  const { headerRow, labelColumn } = table;
  const heading = headerRow === undefined || labelColumn === undefined ? "" : cells.label(headerRow, labelColumn);
  const names = headerRow === undefined ? undefined : filledLabels(table.columns);
  // An unnamed column with nothing in it is a spacer.
  const isKept = (column: number, k: number): boolean =>
    Boolean(names?.[k]) ||
    filled(table.rows).some((row) => (names ? cells.at(row, column) : cells.at(row, column) !== null));
  const kept = filled(table.columns).map(isKept);
  const rows = filled(table.rows);
  const layout: Layout = {
    cells,
    rows,
    nameRow: headerRow,
    headerRows: indices(0, rows[0]),
    textColumns: indices(0, cells.width).filter(
      (column) => !filled(table.columns).includes(column) && rows.some((row) => cells.isText(row, column)),
    ),
    columns: filled(table.columns).filter((_, k) => kept[k]),
    names: names?.filter((_, k) => kept[k]),
    labels: labelColumn === undefined ? undefined : { column: labelColumn, heading, areDates: false },
  };
  const amounts = layout.textColumns.find((column) => holdsAmounts(layout, column));
  if (amounts !== undefined) throw unitError(layout, amounts);
  refuseSummaryRows(layout);
  return layout;
}
