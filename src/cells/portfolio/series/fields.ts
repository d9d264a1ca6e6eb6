// Of several fields of a security, such as Open, High, Low, Close and Volume, keeps one.
import { InputError } from "../../../solver/errors";
import { quoted } from "../../../solver/report/wording";
import { type Run, couldBeAnotherAsset, findBars, isAdjusted, liesBetween, looksLikeVolume, typicalMove } from "./bars";
import { byOption } from "./field-option";
import type { Role } from "./field-words";
import { groupBy } from "./group-by";
import { type Heading, readHeadings } from "./headings";
import type { Layout } from "./layout";
import { isDateHeading } from "./numeric-dates";
import { frequencyOf } from "./periods";
import { daysOf, roughTimes } from "./times";
import type { Kind } from "./values";

export interface FieldRules {
  kind: Kind;
  /** The heading to keep, or "all". */
  field?: string;
}

const PRICE_ROLES: Role[] = ["adjusted", "close", "price", "last"];
const PREFERENCES: Record<Kind, Role[]> = { prices: PRICE_ROLES, returns: ["return", ...PRICE_ROLES] };
/** No download has more fields than this, and so many rows show their shape. */
const MOST_FIELDS = 20;
const SAMPLE = 120;
const SHORT_TICKER = /^[A-Z]{2,4}$/;

interface Choice extends FieldRules {
  layout: Layout;
  runOf: (heading: Heading) => Run;
}

/** `history` is the rows of one security, oldest first. In a long table, all the columns are that security's. */
export function chooseFields(layout: Layout, history: number[], rules: FieldRules, isLong = false): Layout {
  const { cells, columns, labels, headerRows } = layout;
  const headings = readHeadings(layout);
  const sample = history.slice(-SAMPLE);
  const runOf = ({ column }: Heading): Run =>
    sample.map((row) => cells.at(row, column)).map((entry) => (typeof entry === "number" ? entry : NaN));
  const choice = { ...rules, layout, runOf };

  let kept = headings;
  if (rules.field !== undefined) kept = byOption(headings, rules.field, layout);
  else if (columns.length > 1) {
    kept = byHeading(headings, choice) ?? byShapes(headings, choice) ?? headings;
    if (!isLong && rules.kind === "prices") refuseStrayFields(kept, choice);
  }
  if (isLong && kept.length > 1) kept = [onlyValue(kept, choice)];
  if (kept === headings) return layout;
  const nameOf = ({ security, text }: Heading): string => (security && isAlone(security) ? security : text);
  const isAlone = (security: string): boolean => kept.filter((each) => each.security === security).length === 1;
  const isReduced = ({ security }: Heading): boolean =>
    headings.filter((each) => each.security === security).length > 1;
  return {
    ...layout,
    labels: labels && {
      ...labels,
      heading:
        headerRows
          .map((row) => cells.label(row, labels.column))
          .filter(isDateHeading)
          .at(-1) ?? labels.heading,
    },
    columns: kept.map(({ column }) => column),
    names: layout.names && kept.map((each) => (isReduced(each) || !each.field?.security ? nameOf(each) : each.text)),
  };
}

/** undefined if no security has several fields. */
function byHeading(headings: Heading[], choice: Choice): Heading[] | undefined {
  const securities = groupBy(headings, ({ security }) => security);
  const unnamed = securities.get("") ?? [];
  const lone = pickField(unnamed, choice);
  if (lone) return [checkRest(lone, headings, choice)];

  const picks = [...securities.values()].map((group) => ({
    group,
    pick: group !== unnamed && pickField(group, choice),
  }));
  if (!picks.some(({ pick }) => pick)) return undefined;
  const kept = picks.flatMap(({ group, pick }) => (pick ? [pick] : group));
  return kept.sort((first, second) => first.column - second.column);
}

/** The field that stands for a security; undefined if these are not several fields of one. */
function pickField(group: Heading[], choice: Choice): Heading | undefined {
  const roles = new Set(group.flatMap(({ field }) => field?.role ?? []));
  const role = PREFERENCES[choice.kind].find((each) => roles.has(each));
  if (role === undefined || roles.size < 2) return undefined;
  // NAV, RET and LOW are tickers too.
  const isDoubtful = (role === "last" || role === "return") && !roles.has("close") && !roles.has("price");
  const isPlain =
    group.every(({ field }) => field) &&
    group.some(({ field }) => /div|change|split|volume|shares|assets/.test(field!.key));
  if (isDoubtful && !isPlain && !(roles.has("high") && roles.has("low") && roles.has("open"))) return undefined;
  const [pick, rival] = group.filter(({ field }) => field?.role === role);
  if (!rival) return pick;
  const fault =
    rival.text === pick.text
      ? `repeats the name ${quoted(pick.text)}. Put each security's name in a row above its fields.`
      : `is headed ${quoted(rival.text)}, and it or ${quoted(pick.text)} could be meant. ${remedyFor(choice)}`;
  throw new InputError(`${placeOf(rival, choice)} ${fault}`);
}

/**
 * A table of one security loses its other columns, so none of them may be another asset's. Returns the field to keep:
 * `pick`, unless a column under an unknown heading is its adjusted form.
 */
function checkRest(pick: Heading, headings: Heading[], choice: Choice, range?: { low: Run; high: Run }): Heading {
  const { runOf } = choice;
  const find = (roles: Role[]): Heading | undefined =>
    headings.find(({ field }) => field?.security === "" && roles.includes(field.role));
  const [low, high, close = pick] = [find(["low"]), find(["high"]), find(["close"]) ?? find(PRICE_ROLES)];
  const bounds =
    range ?? (low && high ? { low: runOf(low), high: runOf(high) } : rangeByShape(headings.map(runOf), runOf(close)));
  const isField = ({ field }: Heading): boolean =>
    field !== undefined &&
    (field.security === "" || field.role === "volume" || (bounds !== undefined && !PRICE_ROLES.includes(field.role)));
  const stranger = headings.find(
    (each) =>
      each !== pick &&
      !isField(each) &&
      (pick.field?.role === "return"
        ? !runOf(each).every(Number.isInteger)
        : couldBeAnotherAsset(runOf(each), runOf(close), bounds)),
  );
  const mayBeAdjusted = (each: Heading): boolean => pick.field?.role !== "adjusted" && each.field?.security !== "";
  if (!stranger) return headings.find((each) => mayBeAdjusted(each) && isAdjusted(runOf(each), runOf(pick))) ?? pick;
  throw new InputError(
    `${placeOf(stranger, choice)} stands among the fields of one security, but could be another asset. ${remedyFor(choice, pick)}`,
  );
}

/** The close's low and high, where their headings are not known. */
function rangeByShape(runs: Run[], close: Run): { low: Run; high: Run } | undefined {
  const bars = runs.length <= MOST_FIELDS ? findBars(runs) : undefined;
  const range = bars && { low: runs[bars.low], high: runs[bars.high] };
  return range && liesBetween(close, range.low, range.high) ? range : undefined;
}

function byShapes(headings: Heading[], choice: Choice): Heading[] | undefined {
  const areCrossed = headings.every(({ security, field }) => security && !field?.security);
  const groups = areCrossed ? [...groupBy(headings, ({ security }) => security).values()] : [headings];
  const picks = groups.map((group) => byShape(group, choice));
  return picks.every((pick) => pick !== undefined) ? picks.flat() : undefined;
}

function byShape(headings: Heading[], choice: Choice): Heading[] | undefined {
  if (headings.length < 4 || headings.length > MOST_FIELDS) return undefined;
  if (headings.every(({ text }) => SHORT_TICKER.test(text))) return undefined;
  const runs = headings.map(choice.runOf);
  const bars = findBars(runs);
  if (!bars) return undefined;
  if (bars.close === undefined) throw noClose(choice);
  return [checkRest(headings[bars.close], headings, choice, { low: runs[bars.low], high: runs[bars.high] })];
}

/** Fields with no close to stand for them, or a volume beside prices, must not pass for assets. */
function refuseStrayFields(kept: Heading[], choice: Choice): void {
  const isBar = (group: Heading[]): boolean =>
    ["open", "high", "low"].every((role) => group.some(({ field }) => field?.role === role));
  if ([...groupBy(kept, ({ security }) => security).values()].some(isBar)) throw noClose(choice);
  if (kept.length > MOST_FIELDS && !kept.some(({ field }) => field?.role === "volume")) return;
  const runs = kept.map(choice.runOf);
  const calmest = Math.min(...runs.map(typicalMove).filter((move) => move > 0));
  const isVolume = ({ field }: Heading, k: number): boolean =>
    field?.role === "volume" ||
    (field?.key === "vol" && looksLikeVolume(runs[k])) ||
    (runs[k].length >= (runs[k].every((value) => value > 1e5) ? 3 : 10) &&
      calmest < 0.02 &&
      looksLikeVolume(runs[k]) &&
      typicalMove(runs[k]) > 0.15 &&
      isDaily(choice.layout));
  const volumes = kept.filter(isVolume);
  if (volumes.length === 0 || volumes.length === kept.length) return;
  throw new InputError(`${placeOf(volumes[0], choice)} looks like a volume, not a price. ${remedyFor(choice)}`);
}

function isDaily(layout: Layout): boolean {
  const days = layout.labels?.areDates ? daysOf(layout, roughTimes(layout)) : undefined;
  return days !== undefined && frequencyOf(days) === "daily";
}

function onlyValue(kept: Heading[], choice: Choice): Heading {
  const unknown = kept.filter(({ field }) => !field || field.security !== "");
  if (unknown.length === 1) return unknown[0];
  throw new InputError(
    `${choice.layout.cells.argument} has a column of tickers, and several columns of numbers for each. ${remedyFor(choice)}`,
  );
}

function noClose(choice: Choice): InputError {
  return new InputError(
    `${choice.layout.cells.argument} holds several fields of one security, such as its high and low, and none is plainly its close. ` +
      remedyFor(choice),
  );
}

function placeOf({ column, text }: Heading, { layout: { cells, nameRow, rows } }: Choice): string {
  return `${cells.where(nameRow ?? rows[0], column)}${text ? ` (${quoted(text)})` : ""}`;
}

function remedyFor({ kind, layout }: Choice, pick?: Heading): string {
  if (kind !== "prices" || !layout.names) return "Select only the columns that you want.";
  return `Select only the columns that you want, or give the option field=${pick?.text ?? "<heading>"}; field=all keeps every column.`;
}
