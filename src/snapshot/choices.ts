// What a snapshot says and checks of an answer that came from a search, which no sheet can run again.
import type { Cell } from "../cells/grid";
import type { Mandate } from "../portfolio";
import { percent } from "../solver/integer/wording";
import type { Search } from "../solver/types";
import { IS_WHOLE, RESULTS, SNAPSHOT_VERSION, WHOLE_ROW } from "./format";
import type { Block } from "./page";
import type { Choices, Condition, Point, Subject } from "./subject";

/** A gap below this is rounding. */
const NO_GAP = 1e-11;

const WORDS = {
  "whole numbers": { rule: "whole", fixed: "those whole numbers" },
  holdings: { rule: "within the holdings limits", fixed: "the choice of assets and sides" },
};

/** Narrows what a subject claims to the choices that were made. */
export function searched(subject: Subject, kind: keyof typeof WORDS, { gap }: Search): Subject {
  const { rule, fixed } = WORDS[kind];
  const margin = gap !== null && gap > NO_GAP ? ` by more than ${percent(gap)}` : "";
  const trust = `that no other choice of ${kind} is better${margin}. HDQP's search proved it, but a sheet cannot run a search.`;
  return {
    ...subject,
    version: SNAPSHOT_VERSION,
    verdict: `Verified feasible, ${rule} and best for these choices. That no other choice is better is taken on trust.`,
    proves: `the solution is ${rule}${kind === "holdings" ? "" : " where it must be"}. With ${fixed} fixed, ${subject.proves}`,
    trusts: [trust, ...subject.trusts],
  };
}

export function gapSetting({ gap }: { gap?: number }): Cell[][] {
  return gap === undefined ? [] : [["gap", gap]];
}

/** Undefined unless the bounds mark some variables as whole. */
export function wholeChoices(bounds: Block, x: Point): Choices | undefined {
  const row = bounds.rowOf(WHOLE_ROW);
  if (row < 0) return undefined;
  const isWhole = (variable: number): string => `${bounds.ref(row, variable)}="${IS_WHOLE}"`;
  return {
    heading: RESULTS.whole,
    failure: "a value is not whole",
    rules: x.names.map((label, j) => ({
      label,
      value: x.at(j),
      miss: `IF(${isWhole(j)},ABS(${x.at(j)}-ROUND(${x.at(j)},0)),0)`,
    })),
    isFixed: (variable) => (variable < x.names.length ? isWhole(variable) : undefined),
  };
}

/** Undefined unless the settings limit the holdings. */
export function holdingChoices(settings: Block, weights: Point): Choices | undefined {
  const [most, least] = [settings.line("maxassets"), settings.line("minweight")];
  if (!most && !least) return undefined;
  const count = `SUMPRODUCT(1*(${weights.all}<>0))`;
  const positions = weights.names.map((name, asset) => {
    const value = weights.at(asset);
    return { label: `the position in ${name}`, value, miss: `IF(${value}=0,0,MAX(0,1-ABS(${value})/${least}))` };
  });
  return {
    heading: RESULTS.holdings,
    failure: "a limit on holdings is broken",
    rules: [
      ...(most ? [{ label: "the number of holdings", value: count, miss: `MAX(0,${count}-${most})` }] : []),
      ...(least ? positions : []),
    ],
    isFixed: (asset) => `${weights.at(asset)}=0`,
  };
}

export type Multipliers = Record<"lower" | "upper", number[]>;

/**
 * Parts the multipliers of the bounds that the holdings were solved within: those of the user's own bounds, and a
 * condition for each minimum position that is the tighter limit. An asset that is left out is fixed, and has none.
 */
export function minimumPositions(
  mandate: Mandate,
  values: readonly number[],
  given: Multipliers,
  { weights, settings }: { weights: Point; settings: Block },
): { atBounds: Multipliers; conditions: Condition[] } {
  const { minWeight = 0 } = mandate;
  const ifHeld = (multiplier: number, asset: number): number => (values[asset] === 0 ? 0 : multiplier);
  const atBounds = { lower: given.lower.map(ifHeld), upper: given.upper.map(ifHeld) };
  const conditions = values.flatMap((weight, asset): Condition[] => {
    const side = weight > 0 ? "lower" : "upper";
    if (weight === 0 || minWeight === 0 || Math.sign(weight) * mandate[side][asset] >= minWeight) return [];
    const multiplier = atBounds[side][asset];
    atBounds[side][asset] = 0;
    return [
      {
        label: `the minimum position in ${mandate.assets[asset]}`,
        left: weights.at(asset),
        size: `ABS(${weights.at(asset)})`,
        relation: weight > 0 ? ">=" : "<=",
        right: `${weight > 0 ? "" : "-"}${settings.line("minweight")}`,
        multiplier,
        acts: { variable: asset },
      },
    ];
  });
  return { atBounds, conditions };
}
