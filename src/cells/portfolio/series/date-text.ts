import { LRUCache } from "lru-cache";

export const DAY_ORDERS = ["dmy", "mdy"] as const;
export type DayOrder = (typeof DAY_ORDERS)[number];

/** A text's place in time with the day first and with the month first. "13/01/2024" has only one. */
export type DateReadings = Partial<Record<DayOrder, number>>;

const MILLISECONDS_A_DAY = 86_400_000;
/** Excel's serial number of 1 January 1970. */
const UNIX_EPOCH = 25_569;
/** As in Excel, 29 is 2029 and 30 is 1930. */
const CENTURY_PIVOT = 30;
const LANGUAGES = ["en", "de", "fr", "es", "it", "pt", "nl", "sv", "pl", "tr", "ru"];

/** The clock is taken as written, whatever its zone: z, est, +01:00, gmt-5 or america/new_york. */
const TIME =
  /(?:t|,? )(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?([ap]m)? ?(?:z|utc|[a-z]{1,3}t|[a-z]+\/[a-z_]+)? ?(?:[-+]\d\d?(?::?\d\d)?)?$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
/** Before a day, a month and a year, "mar." is Tuesday and not March. */
const WORD_BEFORE_DATE = /^([\p{L}-]+)\.?,? (?=\d+[-/. ]+(?:de )?(?:\d+|\p{L}+)[-/. ]+(?:de )?\d+(?![\d:]))/u;
const SEPARATORS = /[-–/.,' 年月日년월일]+/;

/** Excel's serial number; undefined for a day that does not exist. */
export function serialOf(year: number, month: number, day: number): number | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date.getTime() / MILLISECONDS_A_DAY + UNIX_EPOCH : undefined;
}

export function dateOf(serial: number): Date {
  return new Date(Math.round((serial - UNIX_EPOCH) * MILLISECONDS_A_DAY));
}

/** Seconds or milliseconds since 1970 as a serial number. */
export function fromUnixTime(time: number): number {
  return (time < 1e10 ? 1000 * time : time) / MILLISECONDS_A_DAY + UNIX_EPOCH;
}

/** "16:00" or "4:00 PM" as a share of a day; undefined for any other text. */
export function readClock(text: string): number | undefined {
  const day = /^\d\d?:\d\d/.test(text) ? readDateText(`1970-01-01 ${text}`)?.dmy : undefined;
  return day && day - UNIX_EPOCH;
}

/** Whether a text is a weekday, a month, a quarter or a time of day, which say when and not what. */
export function isCalendarWord(text: string): boolean {
  return isWeekday(text) || monthOf(text) !== undefined || /^[qh][1-4]$|^\d\d?:\d\d/i.test(text);
}

function isWeekday(text: string): boolean {
  weekdays ??= new Set(
    LANGUAGES.flatMap((language) =>
      (["long", "short"] as const).flatMap((weekday) => {
        const format = new Intl.DateTimeFormat(language, { weekday, timeZone: "UTC" });
        return [1, 2, 3, 4, 5, 6, 7].map((day) => plainWord(format.format(Date.UTC(2001, 0, day))));
      }),
    ),
  );
  return weekdays.has(plainWord(text));
}

const plainWord = (word: string): string => word.toLowerCase().replace(".", "");

/** Each date is read several times, and once more for every ticker of a long table. */
const recent = new LRUCache<string, { readings: DateReadings | null }>({
  max: 20_000,
  memoMethod: (text) => ({ readings: parseDateText(text) }),
});
export const LONGEST_DATE = 80;

/** Reads a day, a month or a quarter as people write it; null for any other text. */
export function readDateText(text: string): DateReadings | null {
  return text.length > LONGEST_DATE ? null : recent.memo(text).readings;
}

function parseDateText(text: string): DateReadings | null {
  const plain = text
    .normalize("NFKC")
    .toLowerCase()
    .replace(WEEKDAY, "")
    .replace(WORD_BEFORE_DATE, (whole, word: string) => (isWeekday(word) ? "" : whole));
  const [time = "", hours = "0", minutes = "0", seconds = "0", half] = TIME.exec(plain) ?? [];
  const hour = half ? (Number(hours) % 12) + (half === "pm" ? 12 : 0) : Number(hours);
  const timeOfDay = (hour + (Number(minutes) + Number(seconds) / 60) / 60) / 24;

  const day = plain.slice(0, plain.length - time.length);
  const dmy = readDay(day, "dmy");
  const mdy = /^\d{4}/.test(day) ? dmy : readDay(day, "mdy");
  const timed = (serial?: number): number | undefined => serial && serial + timeOfDay;
  return dmy === undefined && mdy === undefined ? null : { dmy: timed(dmy), mdy: timed(mdy) };
}

function readDay(text: string, order: DayOrder): number | undefined {
  const quarter = /^(\d{4})[- ]?q([1-4])$|^q([1-4])[-/' ]*(\d{4}|\d\d)$/.exec(text);
  if (quarter) return serialOf(yearOf(quarter[1] ?? quarter[4]), 3 * Number(quarter[2] ?? quarter[3]) - 2, 1);

  const parts = text
    .replace(/(\d)(?:st|nd|rd|th|er)\b| de\b| [гr]\.$/g, "$1")
    .replace(/^(\d{4})m(?=\d)/, "$1-")
    .replace(/(\d)([a-z])/g, "$1-$2")
    .replace(/([a-z])(\d)/g, "$1-$2")
    .split(SEPARATORS)
    .filter(Boolean);
  const numbers = parts.filter((part) => /^\d{1,4}$/.test(part));
  const words = parts.filter((part) => !numbers.includes(part));
  const month = words.length === 1 ? monthOf(words[0]) : undefined;
  if (numbers.length > 3 || (words.length > 0 && month === undefined)) return undefined;

  const yearFirst = numbers[0]?.length === 4;
  const year = yearFirst ? numbers[0] : numbers.at(-1);
  const rest = (yearFirst ? numbers.slice(1) : numbers.slice(0, -1)).map(Number);
  if (year === undefined || year.length === 3) return undefined;
  if (month !== undefined) return rest.length > 1 ? undefined : serialOf(yearOf(year), month, rest[0] ?? 1);
  if (rest.length < 2) return rest.length === 1 && year.length === 4 ? serialOf(Number(year), rest[0], 1) : undefined;
  const [first, second] = yearFirst || order === "mdy" ? rest : [rest[1], rest[0]];
  return serialOf(yearOf(year), first, second);
}

function yearOf(digits: string): number {
  const year = Number(digits);
  return digits.length === 4 ? year : year + (year < CENTURY_PIVOT ? 2000 : 1900);
}

let months: Map<string, number> | undefined;
let weekdays: Set<string> | undefined;

/** The month that a word names or abbreviates, in the languages whose names the runtime knows. */
export function monthOf(word: string): number | undefined {
  months ??= listMonths();
  return months.get(plainWord(word));
}

function listMonths(): Map<string, number> {
  const names = new Map([
    ["sept", 9],
    ["mrz", 3],
  ]);
  for (const language of LANGUAGES) {
    for (const style of ["long", "short"] as const) {
      // After a day, Polish and Russian months take another ending.
      for (const day of [undefined, "numeric"] as const) {
        const format = new Intl.DateTimeFormat(language, { month: style, day, timeZone: "UTC" });
        for (let month = 1; month <= 12; month++) {
          const parts = format.formatToParts(Date.UTC(2001, month - 1, 15));
          const name = plainWord(parts.find(({ type }) => type === "month")!.value);
          if (!names.has(name) && !/\d/.test(name)) names.set(name, month);
        }
      }
    }
  }
  return names;
}
