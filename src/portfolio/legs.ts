// Turnover and costs bend at the holding, and gross exposure at 0. A variable for each stretch between bends makes all linear.
import { InputError, MAX_VARIABLES } from "../solver";
import type { Mandate, Side, Stretch } from "./types";

/** Amounts that differ by less than this share differ by rounding alone. */
const ROUNDING = 1e-13;

export interface Variable extends Stretch {
  name: string;
  lower: number;
  upper: number;
  /** What a unit of it adds to Σ|w|, where that is capped. */
  gross: number;
}

/** Without short sales Σ|w| is the budget, and a cap on it needs no row. */
export function capsGross({ gross, lower }: Mandate): boolean {
  return gross !== undefined && lower.some((bound) => bound < 0);
}

/** The slope of each |w| at the base: 0 for a weight that is 0 there and may go either way. */
export function sidesAt({ lower, upper }: Mandate, base: number[]): number[] {
  return base.map((weight, i) => (lower[i] >= 0 ? 1 : upper[i] <= 0 ? -1 : Math.sign(weight)));
}

/** An asset's variables are neighbours: those that raise its weight, then those that lower it, each from the base outwards. */
export function listVariables(mandate: Mandate, base: number[], trading: boolean): Variable[] {
  const sides = sidesAt(mandate, base);
  const isCapped = capsGross(mandate);
  const variables = mandate.assets.flatMap((name, asset): Variable[] => {
    const [lower, upper] = [mandate.lower[asset], mandate.upper[asset]];
    const bendsAtZero = isCapped && lower < 0 && upper > 0;
    if (!trading && !bendsAtZero) {
      return [{ asset, sign: 1, name, lower, upper, gross: sides[asset], stops: { lower: "lower", upper: "upper" } }];
    }
    const [roomAbove, roomBelow] = [upper - base[asset], base[asset] - lower];
    // An asset at a bound can move one way only, so the many that are not held need one variable each.
    const signs: (1 | -1)[] = roomBelow <= 0 ? [1] : roomAbove <= 0 ? [-1] : [1, -1];
    return signs.flatMap((sign) => {
      const [behind, ahead]: Side[] = sign > 0 ? ["lower", "upper"] : ["upper", "lower"];
      const whole: Variable = {
        asset,
        sign,
        name: `${sign > 0 ? "buy" : "sell"} ${name}`,
        lower: Math.max(0, -(sign > 0 ? roomBelow : roomAbove)),
        upper: sign > 0 ? roomAbove : roomBelow,
        gross: sign * sides[asset] || 1,
        stops: { lower: signs.length === 1 ? behind : null, upper: ahead },
      };
      return bendsAtZero && whole.gross < 0 ? partedAtZero(whole, Math.abs(base[asset]), mandate[ahead][asset]) : whole;
    });
  });
  if (variables.length <= MAX_VARIABLES) return variables;
  const causes = [
    trading && "With turnover or cost, an asset that can be both bought and sold counts twice.",
    isCapped && "With gross, an asset that can be both long and short counts once more.",
  ];
  throw new InputError(
    `${causes.filter(Boolean).join(" ")} That makes ${variables.length} variables, and the limit is ${MAX_VARIABLES}. Use fewer assets.`,
  );
}

/** A trade that first closes a position, and then opens the opposite one as far as `bound`. */
function partedAtZero(trade: Variable, position: number, bound: number): Variable[] {
  const { name, stops } = trade;
  return [
    { ...trade, upper: position, stops: { ...stops, upper: null } },
    { ...trade, name: `${name} past 0`, lower: 0, upper: Math.abs(bound), gross: 1, stops: { ...stops, lower: null } },
  ];
}

/** The same weights by the shortest way: no purchase beside a sale, and no stretch begun before the last is used up. */
export function shortestWay(legs: readonly Stretch[], upper: readonly number[], x: readonly number[]): number[] {
  const netted = [...x];
  for (let first = 0, end = 1; first < legs.length; first = end++) {
    while (legs[end]?.asset === legs[first].asset) end++;
    if (end === first + 1) continue;
    let [bought, sold, hasGap] = [0, 0, false];
    for (let j = first; j < end; j++) {
      if (legs[j].sign > 0) bought += x[j];
      else sold += x[j];
      hasGap ||= j > first && legs[j - 1].sign === legs[j].sign && x[j] > 0 && x[j - 1] < upper[j - 1];
    }
    if (!hasGap && !(bought > 0 && sold > 0) && bought >= 0 && sold >= 0) continue;
    let rest = Math.abs(bought - sold) > ROUNDING * Math.max(bought, sold) ? Math.abs(bought - sold) : 0;
    for (let j = first; j < end; j++) {
      netted[j] = legs[j].sign * (bought - sold) > 0 ? Math.min(rest, legs[j].stops.upper ? Infinity : upper[j]) : 0;
      rest -= netted[j];
    }
  }
  return netted;
}
