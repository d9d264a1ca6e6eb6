import type { Sample, Schedule } from "./types";

/** The share of a window that an asset may lack, as on its exchange's holidays, without being sold for it. */
const MOST_GAPS = 0.1;

/** The sample for a refit at the start of row `now`. No row from `now` on is read. */
export function sampleBefore({ assets, returns, window }: Schedule, now: number): Sample {
  const rows = returns.slice(now - window, now);
  const broken = rows.filter((row) => row.includes(null));
  const canBeHeld = (asset: number): boolean => {
    const gaps = broken.filter((row) => row[asset] === null).length;
    if (gaps === 0) return true;
    // One that has stopped trading, or has not yet had a window's worth of returns, is left out.
    if (gaps > MOST_GAPS * window || rows[window - 1][asset] === null) return false;
    return returns.slice(0, now - window).filter((row) => row[asset] !== null).length >= gaps;
  };
  const members = [...assets.keys()].filter(canBeHeld);
  const isWhole = members.length === assets.length;
  return { members, returns: isWhole ? rows : rows.map((row) => members.map((asset) => row[asset])) };
}
