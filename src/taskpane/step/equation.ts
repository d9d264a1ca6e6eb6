import { largestMagnitude } from "../../linalg/vectors";
import { countOf } from "../../solver/report/wording";
import { formatNumber, multiplierSymbol } from "../format";
import type { Turn } from "../walk/frame";

const MAX_TERMS = 6;
/** An entry this small beside the largest of its row is the rounding of a 0. */
const ROUNDING = 1e-14;

/** A turn's equation in three stages, each as terms that a line may break between. */
export interface WrittenEquation {
  /** Row i of Dλ + e. */
  general: string[];
  /** The other multipliers put in; null if they are all 0. */
  substituted: string[] | null;
  reduced: string[];
}

type Term = [coefficient: number, factor: string] | string;

function sumToZero(terms: Term[]): string[] {
  const written = terms.map((term, place) => {
    if (typeof term === "string") return `+ ${term}`;
    const [coefficient, factor] = term;
    if (place === 0) return formatNumber(coefficient) + factor;
    return `${coefficient < 0 ? "−" : "+"} ${formatNumber(Math.abs(coefficient))}${factor}`;
  });
  return [...written, "= 0"];
}

/** A long row keeps the turn's own term and those that weigh most. */
function termsToShow({ index, row, held }: Turn): number[] {
  const all = [...row.keys()];
  if (all.length <= MAX_TERMS) return all;
  const weight = (j: number): number => Math.abs(row[j] * held[j]);
  const others = all.filter((j) => j !== index && weight(j) > 0).sort((j, k) => weight(k) - weight(j));
  return [index, ...others.slice(0, 2)].sort((j, k) => j - k);
}

export function writeEquation(turn: Turn): WrittenEquation {
  const { index, row, held, e, constant } = turn;
  const noise = ROUNDING * largestMagnitude(row);
  const entry = (j: number): number => (j === index || Math.abs(row[j]) > noise ? row[j] : 0);
  const unknown = (j: number): Term => [entry(j), ` ${multiplierSymbol(j)}`];
  const known = (j: number): Term => [
    entry(j),
    held[j] < 0 ? ` × (${formatNumber(held[j])})` : ` × ${formatNumber(held[j])}`,
  ];
  const more = (count: number): Term[] => (count > 0 ? [`(${countOf(count, "more term")})`] : []);

  const shown = termsToShow(turn);
  const matters = (j: number): boolean => j === index || held[j] !== 0;
  const mattering = [...row.keys()].filter(matters).length;
  const put = shown.filter(matters).map((j) => (j === index ? unknown(j) : known(j)));
  return {
    general: sumToZero([...shown.map(unknown), ...more(row.length - shown.length), [e, ""]]),
    substituted: mattering > 1 ? sumToZero([...put, ...more(mattering - put.length), [e, ""]]) : null,
    reduced: sumToZero([unknown(index), [constant, ""]]),
  };
}
