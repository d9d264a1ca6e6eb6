import type { BookCalculation } from "../formula/calculation";
import type { Member } from "./statement";

/** How many cells away from a range its label may be. */
const REACH = 60;
const LONGEST_LABEL = 60;

/** The nearest text to the left of a cell's range, and the nearest above it. Either may be "". */
function neighbours({ cell, area }: Member, calculation: BookCalculation): { beside: string; above: string } {
  const sheet = calculation.sheet(cell.sheet);
  const nearest = (start: number, at: (place: number) => unknown): string => {
    for (let place = start - 1; place >= Math.max(0, start - REACH); place--) {
      const value = at(place);
      // A sign such as "<=" is no label.
      if (typeof value === "string" && /[\p{L}\p{N}]/u.test(value))
        return value
          .slice(0, LONGEST_LABEL)
          .replace(/\s+/g, " ")
          .replace(/[\s:=]+$/, "")
          .trim();
    }
    return "";
  };
  return {
    beside: nearest(area.column, (column) => sheet.storedAt({ row: cell.row, column })),
    above: nearest(area.row, (row) => sheet.storedAt({ row, column: cell.column })),
  };
}

/** A name for each cell in the sheet's own words, or "" where it has none: the shortest that tells it from the rest. */
export function labelsOf(members: readonly (Member | undefined)[], calculation: BookCalculation): string[] {
  const choices = members.map((member) => {
    if (!member) return ["", ""];
    const { beside, above } = neighbours(member, calculation);
    const { rows, columns } = member.area;
    const both = `${beside} ${above}`.trim();
    return [rows > 1 && columns > 1 ? both : columns > 1 ? above || beside : beside || above, both];
  });
  const isShared = sharedAmong(choices.map(([short]) => short));
  return choices.map(([short, full]) => (isShared(short) ? full : short));
}

export function sharedAmong(labels: readonly string[]): (label: string) => boolean {
  const counts = new Map<string, number>();
  for (const label of labels) counts.set(label.toLowerCase(), (counts.get(label.toLowerCase()) ?? 0) + 1);
  return (label) => counts.get(label.toLowerCase())! > 1;
}
