import { LRUCache } from "lru-cache";
import type { CellValue, Workbook } from "../workbook/workbook";
import { sameGrid } from "./same-problem";

type Values = CellValue[][];

const RECENT = { max: 16, ttl: 5_000, ttlAutopurge: true };
const recent = new WeakMap<Workbook, LRUCache<string, { ranges: Values[]; result: Values }>>();

/**
 * Has the host calculate an expression whose ranges hold these values.
 * In Excel that makes volatile formulas recalculate, which prompts another load. Reusing a fresh result ends the circle.
 */
export async function calculateInHost(workbook: Workbook, expression: string, ranges: Values[]): Promise<Values> {
  const results = recent.get(workbook) ?? new LRUCache(RECENT);
  recent.set(workbook, results);
  const known = results.get(expression);
  if (known?.ranges.every((grid, index) => sameGrid(grid, ranges[index]))) return known.result;

  // A formula turns an empty value into 0, which would make a bound of 0 out of no bound.
  const result = await workbook.calculate(`=IF(ISBLANK(${expression}),"",${expression})`);
  results.set(expression, { ranges, result });
  return result;
}
