// Which dates a table of prices keeps: trading days, the days that its assets share, or the last of each period.
import { InputError } from "../../../solver/errors";
import { indices } from "../../ranges";
import { groupBy } from "./group-by";
import { type Series, pickRows } from "./line-up";
import { type Period, frequencyOf, isFiner, periodOf, weekdayOf } from "./periods";

const [FRIDAY, SATURDAY, SUNDAY] = [4, 5, 6];
/** A weekday missed so often, with never a price on it, is not missed by chance. */
const HABIT = 3;
/** An asset with prices on less than this share of its other days keeps no weekly calendar. */
const DENSE = 0.75;

/** A date on which none of several assets has a price is a holiday, not a gap. */
export function onTradingDays(prices: Series): Series {
  if (prices.values[0].length === 1) return prices;
  return pickRows(
    prices,
    prices.values.flatMap((row, t) => (row.some((price) => price !== null) ? [t] : [])),
  );
}

interface Calendar {
  asset: number;
  /** The first and last rows with a price. */
  first: number;
  last: number;
  /** The days of the week on which others trade and it never does. */
  closed: number[];
}

/** Where some assets trade on days of the week when others never do, only the days that they share. Oldest first. */
export function onSharedDays(prices: Series): Series {
  const { values, days } = prices;
  if (!days || frequencyOf(days) !== "daily") return prices;
  const weekdays = days.map(weekdayOf);
  const calendars = values[0].map((_, asset) => calendarOf(prices, weekdays, asset));
  const markets = [...groupBy(calendars, ({ closed }) => String(closed)).values()].filter(
    ([{ closed }]) => closed.length > 0,
  );
  // A market's holidays go with its weekends.
  const isShut = (market: Calendar[], t: number): boolean => {
    const listed = market.filter(({ first, last }) => first <= t && t <= last);
    return (
      market[0].closed.includes(weekdays[t]) ||
      (listed.length > 0 && listed.every(({ asset }) => values[t][asset] === null))
    );
  };
  return pickRows(
    prices,
    indices(0, days.length).filter((t) => !markets.some((market) => isShut(market, t))),
  );
}

function calendarOf({ values, days }: Series, weekdays: number[], asset: number): Calendar {
  const priced = indices(0, values.length).filter((t) => values[t][asset] !== null);
  const [first, last] = [priced[0], priced[priced.length - 1]];
  if (priced.length < 2 || priced.length === values.length) return { asset, first, last, closed: [] };
  const open = new Set(priced.map((t) => weekdays[t]));
  const listed = weekdays.slice(first, last + 1);
  if (priced.length < DENSE * listed.filter((day) => open.has(day)).length) return { asset, first, last, closed: [] };

  const weekend = open.has(SUNDAY) ? [FRIDAY, SATURDAY] : [SATURDAY, SUNDAY];
  const near = weekdays.filter((_, t) => days![t] > days![first] - 3 && days![t] < days![last] + 3);
  // One Friday and Saturday without prices may be a mere gap, so that weekend must be seen twice.
  const telling = open.has(SUNDAY) ? [FRIDAY] : weekend;
  const restsAtWeekends =
    weekend.every((day) => !open.has(day)) && near.filter((day) => telling.includes(day)).length > 1;
  const isClosed = (day: number): boolean =>
    (restsAtWeekends && weekend.includes(day)) ||
    (!open.has(day) && listed.filter((each) => each === day).length >= HABIT);
  return { asset, first, last, closed: indices(0, 7).filter(isClosed) };
}

export function areAllDaily({ values, days = [] }: Series): boolean {
  return values[0].every((_, i) => (frequencyOf(days.filter((_, t) => values[t][i] !== null)) ?? "daily") === "daily");
}

/** Each asset's last price of each period, at the period's last date, and whether the period before it has a row. */
export function atPeriodEnds(prices: Series, period: Period): { prices: Series; follows: boolean[] } {
  const { values, days } = prices;
  if (!days) throw new InputError("The option frequency needs dates. Select the prices with their column of dates.");
  const own = frequencyOf(days);
  if (own && isFiner(period, own)) throw new InputError(`prices is ${own}, so it cannot give ${period} returns.`);
  const periods = groupBy(indices(0, days.length), (t) => periodOf(days[t], period));
  const groups = [...periods.values()];
  const lastPrices = (rows: number[]): (number | null)[] =>
    values[0].map((_, i) => rows.reduce<number | null>((last, t) => values[t][i] ?? last, null));
  const ends = pickRows(
    prices,
    groups.map((rows) => rows.at(-1)!),
  );
  return {
    prices: { ...ends, values: groups.map(lastPrices) },
    follows: [...periods.keys()].map((key) => periods.has(key - 1)),
  };
}
