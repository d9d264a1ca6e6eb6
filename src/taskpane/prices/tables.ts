// From a selection or some files to one series, by the reader that the formulas use.
import { type Series, readSeries } from "../../cells/portfolio/series";
import { isFieldWord } from "../../cells/portfolio/series/field-words";
import { findLayouts } from "../../cells/portfolio/series/layout";
import { joinHistories } from "../../cells/portfolio/series/line-up";
import { nameKey } from "../../cells/ranges/names";
import { readCsv, tableCells } from "../../files/csv";
import { InputError } from "../../solver/errors";
import { quoted } from "../../solver/report/wording";
import { qualifiedA1 } from "../../workbook/address";
import { messageOf } from "../format";
import { isSectorRow, sectorColumn } from "./sectors";
import type { Contents, Corrections, FileDoubt, Source } from "./types";

export interface Table {
  /** What messages call it. */
  name: string;
  /** What to call an asset that has no name of its own. */
  stem?: string;
  /** With any titles and notes. */
  whole: unknown[][];
  /** Without a row of sectors, which could pass for the names. */
  cells: unknown[][];
  doubts: FileDoubt[];
}

export function openTables(source: Source, { csv, dates }: Corrections): Table[] {
  const withoutSectors = (cells: unknown[][]): unknown[][] => cells.filter((row, index) => !isSectorRow(row, index));
  if (!("files" in source)) {
    return [{ name: qualifiedA1(source.area), whole: source.values, cells: withoutSectors(source.values), doubts: [] }];
  }
  return source.files.map(({ name, bytes }, file) => {
    try {
      const read = readCsv(bytes, { ...(dates && dates !== "none" && { dates }), ...csv?.[file] });
      // Empty rows stand for the titles, so that a message's row is the file's.
      const titles = Array.from({ length: read.table.row }, () => new Array<string>(read.table.columns).fill(""));
      const doubts = read.doubts.map((doubt) => ({ ...doubt, file, message: `${name}: ${doubt.message}` }));
      return {
        name,
        stem: stemOf(name),
        whole: read.cells,
        cells: [...titles, ...withoutSectors(tableCells(read))],
        doubts,
      };
    } catch (error) {
      throw new InputError(`${name}: ${messageOf(error)}`);
    }
  });
}

/** "AAPL" of "AAPL Historical Data (1).csv". */
function stemOf(fileName: string): string {
  const stem = fileName.replace(/\.\w+$/, "");
  return stem.replace(/(?:[ _-]+(?:stock price )?histor(?:y|ical[ _]?data))?(?: \(\d+\))?$/i, "").trim() || stem;
}

/** A list of tickers and their sectors, picked along with the prices. */
export function isSectorList({ name, cells }: Table): boolean {
  if (sectorColumn(cells) < 0) return false;
  return !attempt(() => findLayouts(cells, name, "returns", "dates")[0].labels?.areDates);
}

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Fewer negative numbers than this are slips among prices. */
const LEAST_LOSSES = 0.05;
/** No price is this small and also this jumpy, and no return in decimals is typically this large. */
const TYPICAL = { jump: 0.3, size: 0.5 };

export function guessContents({ name, cells }: Table, { dates, field }: Corrections): Contents {
  const read = (kind: "prices" | "returns"): Series["values"] | undefined =>
    attempt(() => readSeries(cells, name, { kind, need: "identity", dates, field, mixesFrequencies: true }).values);
  const rows = read("prices") ?? read("returns") ?? [];
  const values = rows.flat().filter((value) => value !== null);
  const jumps = rows.slice(1).flatMap((row, t) => row.map((value, i) => Math.abs(Math.log(value! / rows[t][i]!))));
  const size = median(values.map(Math.abs));
  const hasLosses = values.filter((value) => value < 0).length > LEAST_LOSSES * values.length;
  if (!hasLosses && !(size < TYPICAL.size && median(jumps.filter(Number.isFinite)) > TYPICAL.jump)) return "prices";
  return size > TYPICAL.size || values.some((value) => value < -1) ? "percent" : "returns";
}

function median(values: number[]): number {
  return Float64Array.from(values).sort()[values.length >> 1];
}

export interface JoinedTables {
  series: Series & { names: string[] };
  /** Whether the names are the tables' own. */
  isNamed: boolean;
  /** The headings that were read where a file's name stands for its asset. */
  fields: string[];
}

export function joinTables(tables: Table[], contents: Contents, corrections: Corrections): JoinedTables {
  const { dates, field, frequency } = corrections;
  const kind = contents === "prices" ? "prices" : "returns";
  const rules = {
    kind,
    need: "dates",
    dates,
    field,
    mixesFrequencies: kind === "prices" && Boolean(frequency),
  } as const;
  const read = tables.map(({ name, cells }) => readSeries(cells, name, rules));
  const fields = new Set<string>();
  const named = read.map((series, k) => {
    const { stem } = tables[k];
    const [own] = series.names ?? [];
    const isShared = read.some((other) => other !== series && other.names?.length === 1 && other.names[0] === own);
    const isField = own !== undefined && isFieldWord(own);
    if (stem && series.values[0].length === 1 && (!own || isField || (isShared && stem.split(/[^\w.]/)[0] !== own))) {
      if (own) fields.add(own);
      return { ...series, names: [stem] };
    }
    const prefix = tables.length > 1 ? stem : "Asset";
    return { ...series, names: series.values[0].map((_, i) => series.names?.[i] || `${prefix} ${i + 1}`) };
  });
  refuseRepeats(named, tables);
  const undated = named.findIndex(({ days }) => !days);
  if (tables.length > 1 && undated >= 0) {
    throw new InputError(`${tables[undated].name} has no dates, so it cannot be lined up with the other files.`);
  }
  const series = tables.length > 1 ? joinHistories(named, "these files", rules) : named[0];
  const names = named.flatMap((each) => each.names);
  return { series: { ...series, names }, isNamed: String(read[0].names) === String(names), fields: [...fields] };
}

/** The sheet looks assets up by name, in any letter case. */
function refuseRepeats(named: { names: string[] }[], tables: Table[]): void {
  const owners = new Map<string, number>();
  named.forEach(({ names }, k) => {
    for (const name of names) {
      const other = owners.get(nameKey(name));
      owners.set(nameKey(name), k);
      if (other === undefined) continue;
      const where = other === k ? `twice in ${tables[k].name}` : `in both ${tables[other].name} and ${tables[k].name}`;
      throw new InputError(`The asset ${quoted(name)} is ${where}. Give each asset one history, and its own name.`);
    }
  });
}
