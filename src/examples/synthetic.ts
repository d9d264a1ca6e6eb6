import { randomLcg, randomNormal } from "d3-random";

/** Standard normal draws that are the same in every run. */
export function seededNormal(seed: number): () => number {
  return randomNormal.source(randomLcg(seed))();
}

const DAY = 86_400_000;
const SERIAL_OF_1970 = 25_569;

/** The last days of `count` months up to December 2024, as Excel's serial numbers. */
export function monthEnds(count: number): number[] {
  return Array.from({ length: count }, (_, index) => Date.UTC(2025, index + 1 - count, 0) / DAY + SERIAL_OF_1970);
}

export function round(value: number, decimals: number): number {
  return Number(value.toFixed(decimals)) + 0; // Adding 0 turns −0 into 0.
}
