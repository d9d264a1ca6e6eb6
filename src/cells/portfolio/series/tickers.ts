// Long tables, in which a column says whose value each row holds.
import { InputError } from "../../../solver/errors";
import { quoted } from "../../../solver/report/wording";
import type { Cells } from "../../ranges";
import { nameKey } from "../../ranges/names";
import { isCalendarWord } from "./date-text";
import { CODE } from "./dated-layout";
import { identifierRank, isFieldWord } from "./field-words";
import { groupBy } from "./group-by";
import type { Layout } from "./layout";
import { isMonotonic, roughTimes } from "./times";

export interface LongTable {
  /** Without the columns that identify a security. */
  layout: Layout;
  /** In order of first appearance. */
  securities: { name: string; rows: number[] }[];
}

interface Candidate {
  column: number;
  /** See `identifierRank`; Infinity for any other heading. */
  rank: number;
  groups: Map<string, number[]>;
}

const TICKER = /^[A-Z^\d][A-Z\d.=:/-]{0,11}(?: [A-Z]{2})?(?: Equity| Index)?$/;
/** A price does not move by this factor between two rows of one security. */
const SPLICE = 1.5;

/** undefined if no column of a dated table names securities. */
export function findTickers(layout: Layout): LongTable | undefined {
  const { cells, columns, names } = layout;
  const candidates = findCandidates(layout);
  if (candidates.length === 0) return undefined;
  const key = chooseKey(
    layout,
    candidates.filter(({ groups }) => !groups.has("")),
  );
  if (!key) {
    // Under an unknown heading, tickers may stand only in the first row of each history.
    const startHistories = ({ column, groups }: Candidate): boolean =>
      cells.isText(layout.rows[0], column) &&
      [...groups].every(([key, [row, next]]) => !key || (!next && TICKER.test(cells.label(row, column))));
    const patchy = candidates.find(
      (each) => each.groups.has("") && each.groups.size > 2 && (each.rank === 0 || startHistories(each)),
    );
    if (patchy) throw cells.refusal(patchy.groups.get("")![0], patchy.column, "a ticker");
    return undefined;
  }

  const groups = [...key.groups.values()];
  const error = groups.map(([row]) => row).find((row) => typeof (cells.at(row, key.column) ?? "") === "object");
  if (error !== undefined) throw cells.refusal(error, key.column, "a ticker");
  // A security known by its number is named by its last ticker.
  const namesIn = ({ column }: Candidate): string[] => labelsOf(cells, { column, groups: key.groups });
  const labels = [...candidates.filter(({ rank }) => rank < key.rank && key.rank < Infinity), key]
    .sort((first, second) => first.rank - second.rank)
    .map(namesIn)
    .find((list) => list.every(Boolean) && new Set(list).size === list.length)!;
  const identifies = (column: number): boolean =>
    column === key.column || candidates.some((each) => each.column === column && each.rank < Infinity);
  return {
    layout: {
      ...layout,
      columns: columns.filter((column) => !identifies(column)),
      names: names?.filter((_, k) => !identifies(columns[k])),
    },
    securities: groups.map((group, k) => ({ name: labels[k], rows: group })),
  };
}

/** What a column holds in the last row of each group. */
function labelsOf(cells: Cells, { column, groups }: Omit<Candidate, "rank">): string[] {
  return [...groups.values()].map((rows) => cells.label(rows.at(-1)!, column));
}

function findCandidates({ cells, rows, columns, textColumns, nameRow }: Layout): Candidate[] {
  const rankOf = (column: number): number => {
    const rank = nameRow === undefined ? undefined : identifierRank(cells.label(nameRow, column));
    // Numbers under "Fund" or "Stock" are its prices.
    return rank === undefined || (rank === 1 && !rows.some((row) => cells.isText(row, column))) ? Infinity : rank;
  };
  const holdsCodes = (column: number): boolean => {
    const code = rankOf(column) < Infinity ? /^\d+$/ : CODE;
    return rows.every((row) => cells.isText(row, column) || code.test(cells.label(row, column)));
  };
  return [...textColumns, ...(columns.length > 1 ? columns.filter(holdsCodes) : [])]
    .map((column) => ({
      column,
      rank: rankOf(column),
      groups: groupBy(rows, (row) => (cells.at(row, column) ? nameKey(cells.label(row, column)) : "")),
    }))
    .filter(({ column, rank, groups }) => {
      if (rank === 0 && textColumns.includes(column)) return true;
      return 2 * groups.size <= rows.length && (rank < Infinity || ![...groups.keys()].every(isCalendarWord));
    });
}

function chooseKey(layout: Layout, candidates: Candidate[]): Candidate | undefined {
  const { cells, rows, columns, textColumns } = layout;
  const times = roughTimes(layout);
  const timeOf = new Map(rows.map((row, t) => [row, times[t]]));
  // Rows that share their date with an earlier row of other values.
  const clashesIn = (group: number[]): number =>
    [...groupBy(group, (row) => timeOf.get(row)).values()]
      .filter((same) => same.length > 1)
      .reduce(
        (sum, same) =>
          sum +
          new Set(same.map((row) => String([...textColumns, ...columns].map((column) => cells.label(row, column)))))
            .size -
          1,
        0,
      );
  const clashes = clashesIn(rows);

  const fits = (candidate: Candidate, left: number): boolean => {
    if (candidate.rank < Infinity) return left === 0 || left < clashes || candidate.groups.size === 1;
    if (candidate.groups.size === 1 || 2 * left > clashes) return false;
    return (
      4 * clashes >= rows.length || (textColumns.includes(candidate.column) && isSpliced(layout, candidate, times))
    );
  };
  const isUnknown = ({ rank }: Candidate): number => Number(rank === Infinity);
  const [best] = candidates
    .map((each) => ({ ...each, left: [...each.groups.values()].reduce((sum, group) => sum + clashesIn(group), 0) }))
    .filter((each) => fits(each, each.left))
    .sort(
      (first, second) =>
        first.left - second.left ||
        isUnknown(first) - isUnknown(second) ||
        first.groups.size - second.groups.size ||
        Math.sign(first.rank - second.rank || 0),
    );
  return best;
}

/** Whether one history follows another under an unknown heading, as opposed to a note such as "Bull" or "Bear". */
function isSpliced({ cells, rows, columns, names }: Layout, { column, groups }: Candidate, times: number[]): boolean {
  const order = rows.map((row, t) => ({ row, time: times[t] })).sort((first, second) => first.time - second.time);
  const seamsOf = (list: number[]): number[][] =>
    list
      .slice(1)
      .flatMap((row, t) => (cells.label(row, column) === cells.label(list[t], column) ? [] : [[list[t], row]]));
  const seams = [rows, order.map(({ row }) => row)].map(seamsOf).find((list) => list.length < groups.size);
  if (!seams) return false;
  const jumps = ([before, after]: number[]): boolean =>
    [before, after].every((row) => cells.at(row, columns[0])) &&
    Math.abs(Math.log(Number(cells.at(after, columns[0])) / Number(cells.at(before, columns[0])))) > Math.log(SPLICE);
  const arePrices = rows.every((row) => !(Number(cells.at(row, columns[0]) ?? 1) < 1));
  const startsAgain = !isMonotonic(times) && seamsOf(rows).length < groups.size;
  return (
    startsAgain ||
    ((columns.length === 1 || Boolean(names?.every(isFieldWord))) &&
      (labelsOf(cells, { column, groups }).every((key) => TICKER.test(key)) || (arePrices && seams.some(jumps))))
  );
}

/** Without dates, the rows of several securities can be neither lined up nor pooled. */
export function refuseUndatedTickers(layout: Layout): void {
  const { cells, textColumns } = layout;
  const found = findCandidates(layout).find(
    ({ column, rank, groups }) =>
      textColumns.includes(column) &&
      groups.size > 1 &&
      2 * groups.size <= layout.rows.length &&
      (rank < Infinity ||
        labelsOf(cells, { column, groups }).every((key) => TICKER.test(key) && /^[A-Z]{2}/.test(key))),
  );
  if (!found) return;
  const [row] = [...found.groups.values()][1];
  throw new InputError(
    `${cells.where(row, found.column)} starts the rows of another ticker, ${quoted(cells.label(row, found.column))}, but there are no dates to line them up by. ` +
      'Add a column headed "Date", or give each ticker its own column.',
  );
}
