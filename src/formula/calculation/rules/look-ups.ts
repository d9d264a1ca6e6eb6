// Look-ups by a key that does not depend on the changing cells. What they find may.
import { errorValue, isErrorValue } from "../../../workbook/workbook";
import { type Plain, compare, hasWildcards, textMatcher } from "../comparison";
import { type Rule, type Rules, wholeNumbers } from "../rule";
import {
  type Block,
  type Context,
  type Failure,
  type Operand,
  Refusal,
  type Scalar,
  failureAmong,
  isFailure,
  isUnknown,
  refuse,
  toBlock,
  toTruth,
} from "../values";
import { partOf } from "./places";

const USE = "looks up by";

/** A row or column of keys, indexed once however many formulas look into it. */
class Keys {
  private static readonly known = new WeakMap<Block, Partial<Record<"down" | "across", Keys>>>();
  private readonly places = new Map<Scalar, number>();
  private readonly firstUnknown: number;

  private constructor(private readonly values: Scalar[]) {
    for (let place = values.length - 1; place >= 0; place--) this.places.set(Keys.folded(values[place]), place);
    this.firstUnknown = values.findIndex(isUnknown);
  }

  /** A block's first column, or its first row. */
  static of(block: Block, way: "down" | "across"): Keys {
    const both = Keys.known.get(block) ?? Keys.known.set(block, {}).get(block)!;
    const isDown = way === "down";
    const length = isDown ? block.rows : block.columns;
    return (both[way] ??= new Keys(Array.from({ length }, (_, k) => (isDown ? block.at(k, 0) : block.at(0, k)))));
  }

  private static folded(value: Scalar): Scalar {
    return typeof value === "string" ? value.toLowerCase() : value;
  }

  /** `order` is 0 for an equal key, 1 for the last that is no greater in a rising list, and −1 for a falling list. */
  find(key: Scalar | undefined, order: number, usesWildcards = true): number | Failure {
    if (isUnknown(key)) return refuse(key, USE);
    if (key === null || key === undefined || isErrorValue(key)) return key ?? errorValue("#N/A");
    const place = order === 0 ? this.equal(key, usesWildcards) : this.bisect(key, Math.sign(order));
    const blocking = this.values[this.firstUnknown];
    // An unknown number can stand in the way of a number only.
    const matters = blocking instanceof Refusal || (blocking !== undefined && typeof key === "number");
    if (matters && (order !== 0 || place < 0 || this.firstUnknown < place)) return refuse(blocking as Refusal, USE);
    return place < 0 ? errorValue("#N/A") : place;
  }

  /** The equal key or else the nearest on one side, in a list in any order. */
  nearest(key: Scalar | undefined, side: number): number | Failure {
    const equal = this.find(key, 0, false);
    if (!isErrorValue(equal) || isFailure(key) || key === null || key === undefined) return equal;
    let best = -1;
    this.values.forEach((value, place) => {
      if (typeof value !== typeof key || side * compare(value as Plain, key as Plain) < 0) return;
      if (best < 0 || side * compare(value as Plain, this.values[best] as Plain) < 0) best = place;
    });
    return best < 0 ? equal : best;
  }

  private equal(key: Plain, usesWildcards: boolean): number {
    if (typeof key !== "string" || !usesWildcards || !hasWildcards(key)) return this.places.get(Keys.folded(key)) ?? -1;
    const matches = textMatcher(key);
    return this.values.findIndex((value) => typeof value === "string" && matches(value));
  }

  /** Excel bisects whether or not the list is sorted, and passes over values of another kind. */
  private bisect(key: Plain, order: number): number {
    const { values } = this;
    let [low, high, found] = [0, values.length - 1, -1];
    while (low <= high) {
      const middle = (low + high) >> 1;
      let probe = middle;
      while (probe <= high && typeof values[probe] !== typeof key) probe++;
      const side = probe > high ? 1 : order * compare(values[probe] as Plain, key);
      if (side > 0) high = middle - 1;
      else [found, low] = [probe, probe + 1];
      if (side !== 0) continue;
      while (order > 0 && values[found + 1] === values[found]) found++;
      break;
    }
    return found;
  }
}

const wayOf = (block: Block): "down" | "across" => (block.columns > block.rows ? "across" : "down");

/** A range argument's values; a lone error stands for the whole range. */
function tableOf(operand: Operand | undefined, context: Context): Block | Failure {
  const block = toBlock(operand, context);
  return block.cells.length === 1 && isFailure(block.cells[0]) ? block.cells[0] : block;
}

function tableLookUp(way: "down" | "across"): Rule {
  return {
    takes: "VAVv",
    apply(args, context) {
      const table = tableOf(args[1], context);
      const lines = wholeNumbers([args[2]], USE);
      const isSorted = args.length < 4 || toTruth(args[3] as Scalar);
      if (isFailure(table) || isFailure(lines) || isFailure(isSorted)) return failureAmong([table, lines, isSorted])!;
      const [line = 0] = lines;
      const place = Keys.of(table, way).find(args[0] as Scalar, Number(isSorted));
      if (isFailure(place)) return place;
      if (line < 1 || line > (way === "down" ? table.columns : table.rows))
        return errorValue(line < 1 ? "#VALUE!" : "#REF!");
      return way === "down" ? table.at(place, line - 1) : table.at(line - 1, place);
    },
  };
}

/** The place of a key in a single row or column, from 0. */
function placeIn(
  list: Operand | undefined,
  find: (keys: Keys) => number | Failure,
  context: Context,
): number | Failure {
  const block = tableOf(list, context);
  if (isFailure(block)) return block;
  return block.rows > 1 && block.columns > 1 ? errorValue("#N/A") : find(Keys.of(block, wayOf(block)));
}

const fromOne = (place: number | Failure): Scalar => (isFailure(place) ? place : place + 1);

const match: Rule = {
  takes: "VAv",
  apply(args, context) {
    const orders = wholeNumbers([args.length < 3 ? 1 : args[2]], USE);
    if (isFailure(orders)) return orders;
    return fromOne(placeIn(args[1], (keys) => keys.find(args[0] as Scalar, orders[0] ?? 0), context));
  },
};

function modernPlace([key, list, ...settings]: (Operand | undefined)[], context: Context): number | Failure {
  const modes = wholeNumbers(settings, USE);
  if (isFailure(modes)) return modes;
  const [mode = 0, search = 1] = modes;
  if (search !== 1 || mode < -1 || mode > 2) return new Refusal("looks up in a mode that HDQP has no rule for");
  const find = (keys: Keys): number | Failure =>
    Math.abs(mode) === 1 ? keys.nearest(key as Scalar, mode) : keys.find(key as Scalar, 0, mode === 2);
  return placeIn(list, find, context);
}

const xlookup: Rule = {
  takes: "VAAbvv",
  apply([key, list, results, otherwise, ...settings], context) {
    const place = modernPlace([key, list, ...settings], context);
    if (isErrorValue(place) && place.basicValue === "#N/A" && otherwise !== undefined) return otherwise;
    if (isFailure(place)) return place;
    return partOf(results, toBlock(list, context).rows > 1 ? [place + 1, 0] : [0, place + 1]);
  },
};

const lookup: Rule = {
  takes: "VAa",
  apply([key, list, results], context) {
    const table = tableOf(list, context);
    if (isFailure(table)) return table;
    const way = wayOf(table);
    const place = Keys.of(table, way).find(key as Scalar, 1);
    if (isFailure(place)) return place;
    if (results === undefined)
      return way === "down" ? table.at(place, table.columns - 1) : table.at(table.rows - 1, place);
    const { cells } = toBlock(results, context);
    return place < cells.length ? cells[place] : new Refusal("looks up past the end of its range of results");
  },
};

export const LOOK_UPS: Rules = {
  VLOOKUP: tableLookUp("down"),
  HLOOKUP: tableLookUp("across"),
  LOOKUP: lookup,
  MATCH: match,
  XMATCH: { takes: "VAvv", apply: (args, context) => fromOne(modernPlace([...args], context)) },
  XLOOKUP: xlookup,
};
