import type { Outcome } from "./models";

export function jsonReport(outcomes: readonly Outcome[]): string {
  const models = outcomes.map(({ sheet, status, objective, variables, notes }) => ({
    sheet,
    status,
    objective,
    variables: Object.fromEntries(variables.map(({ name, value }) => [name, value])),
    notes,
  }));
  return JSON.stringify({ models }, null, 2);
}

/** A workbook's text must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}

export function textReport({ sheet, status, objective, variables, notes }: Outcome): string {
  const shown = (value: number): string => String(Number(value.toPrecision(12)));
  const rows = variables.map(({ name, label, value }) => [name, shown(value), label === name ? "" : (label ?? "")]);
  if (objective !== null) rows.unshift(["Objective", shown(objective), ""]);
  const [names, values] = [0, 1].map((column) => rows.reduce((widest, row) => Math.max(widest, row[column].length), 0));
  const table = rows.map(([name, value, label]) => `${name.padEnd(names)}  ${value.padStart(values)}  ${label}`);
  const lines = [sheet === null ? status : `${sheet}: ${status}`, ...[...notes, ...table].map((line) => `  ${line}`)];
  return lines.map((line) => printable(line).trimEnd()).join("\n");
}
