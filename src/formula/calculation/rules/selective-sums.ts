// Sums over the cells that meet a test. The test must not depend on the changing cells; what is summed may.
import { errorValue, isErrorValue } from "../../../workbook/workbook";
import { type Plain, criterionTest } from "../comparison";
import { type Arguments, type Rule, type Rules, wholeNumbers } from "../rule";
import {
  Block,
  type Context,
  type Failure,
  type Operand,
  Reference,
  Refusal,
  type Scalar,
  isFailure,
  isUnknown,
  refuse,
  toBlock,
} from "../values";
import { SUMS } from "./sums";

const USE = "chooses cells by";

const groupings = new WeakMap<Block, Map<Scalar, number[]>>();

/** Where each value of a block stands, so that the many sums over one column test each value once. */
function placesByValue(block: Block): Map<Scalar, number[]> {
  const known = groupings.get(block);
  if (known) return known;
  const groups = new Map<Scalar, number[]>();
  block.cells.forEach((value, place) => (groups.get(value) ?? groups.set(value, []).get(value)!).push(place));
  groupings.set(block, groups);
  return groups;
}

/** The places in a block that meet every pair of a range and a criterion. */
function matchingPlaces(shape: Block, pairs: Arguments, context: Context): number[] | Failure {
  let places: number[] = [];
  if (pairs.length % 2 !== 0) return errorValue("#VALUE!");
  for (let pair = 0; pair < pairs.length; pair += 2) {
    const block = toBlock(pairs[pair], context);
    const { rows, columns, cells } = block;
    const criterion = (pairs[pair + 1] ?? null) as Scalar;
    if (rows !== shape.rows || columns !== shape.columns) return errorValue("#VALUE!");
    const groups = pair === 0 ? placesByValue(block) : undefined;
    const values = groups ? [...groups.keys()] : places.map((place) => cells[place]);
    const unknown = isUnknown(criterion) ? criterion : values.find(isUnknown);
    if (unknown) return refuse(unknown, USE);
    const plain = (value: Scalar): Plain => (isErrorValue(value) ? value.basicValue : (value as Plain));
    const test = criterionTest(plain(criterion));
    if (!test) return new Refusal(`has the criterion "${criterion}", whose meaning depends on the language settings`);
    const holds = (value: Scalar): boolean => test(plain(value));
    places = groups
      ? values.filter(holds).flatMap((value) => groups.get(value)!)
      : places.filter((place) => holds(cells[place]));
  }
  return places.sort((first, second) => first - second);
}

function summarise(name: string, values: Scalar[], context: Context): Operand {
  return SUMS[name].apply([new Block(values.length, 1, values)], context);
}

function withCriteria(name: string): Rule {
  return {
    takes: "RRV|rv",
    apply([range, ...pairs], context) {
      const block = toBlock(range, context);
      const places = matchingPlaces(block, pairs, context);
      if (isFailure(places)) return places;
      return summarise(
        name,
        places.map((place) => block.cells[place]),
        context,
      );
    },
  };
}

/** The range that SUMIF adds up takes its shape from the one that it tests. */
export function shapedLike(tested: Operand | undefined, summed: Operand | undefined): Operand | undefined {
  if (!(tested instanceof Reference && summed instanceof Reference)) return summed ?? tested;
  const [{ rows, columns }] = tested.areas;
  return new Reference([{ ...summed.areas[0], rows, columns }]);
}

function withCriterion(name: string): Rule {
  const { apply } = withCriteria(name);
  return {
    takes: "RVr",
    apply: ([tested, criterion, summed], context) => apply([shapedLike(tested, summed), tested, criterion], context),
  };
}

const countIfs: Rule = {
  takes: "RV|rv",
  apply(pairs, context) {
    const places = matchingPlaces(toBlock(pairs[0], context), pairs, context);
    return isFailure(places) ? places : places.length;
  },
};

const SUBTOTALS = "AVERAGE COUNT COUNTA MAX MIN PRODUCT STDEV STDEVP SUM VAR VARP".split(" ");

const subtotal: Rule = {
  takes: "VR|r",
  apply([first, ...ranges], context) {
    const codes = wholeNumbers([first], USE);
    if (isFailure(codes)) return codes;
    const [code = 0] = codes;
    const name = SUBTOTALS[(code > 100 ? code - 100 : code) - 1];
    if (!name) return errorValue("#VALUE!");
    const values: Scalar[] = [];
    for (const range of ranges) {
      if (!(range instanceof Reference)) return isFailure(range) ? range : errorValue("#VALUE!");
      for (const area of range.areas) {
        const { cells, columns } = context.read(area);
        for (const [place, value] of cells.entries()) {
          const cell = {
            ...area,
            row: area.row + Math.floor(place / columns),
            column: area.column + (place % columns),
          };
          if (value === null || /\bSUBTOTAL\(/i.test(context.formulaAt(cell)?.formula ?? "")) continue;
          if (!context.isHidden(cell)) values.push(value);
          else if (code < 100)
            return new Refusal("takes a SUBTOTAL over rows that are hidden, and may be filtered out");
        }
      }
    }
    return summarise(name, values, context);
  },
};

export const SELECTIVE_SUMS: Rules = {
  SUMIF: withCriterion("SUM"),
  AVERAGEIF: withCriterion("AVERAGE"),
  SUMIFS: withCriteria("SUM"),
  AVERAGEIFS: withCriteria("AVERAGE"),
  MAXIFS: withCriteria("MAX"),
  MINIFS: withCriteria("MIN"),
  COUNTIF: { ...countIfs, takes: "RV" },
  COUNTIFS: countIfs,
  SUBTOTAL: subtotal,
};
