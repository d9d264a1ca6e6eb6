// The KKT conditions as two tables of formulas. Each miss is relative to the size of its own equation's terms.
import { RESULTS } from "./format";
import type { Block, Page, TableColumn } from "./page";
import type { Choices, Condition, Derivation, Sealed, Slope } from "./subject";

export const MISS_STYLE = { numberFormat: "0.0E+0" };

export interface Workings {
  /** Absent if there are no constraints. */
  conditions?: Block;
  stationarity: Block;
  /** Absent unless the answer came from a search. */
  choices?: { table: Block; failure: string };
  /** The multipliers that are values in the table. */
  sealed: Sealed[];
}

export function layOutWorkings(page: Page, derivation: Derivation): Workings {
  const { conditions, variables } = derivation;
  const choices = derivation.choices && layOutChoices(page, derivation.choices);
  const table = conditions.length > 0 ? layOutConditions(page, conditions) : undefined;
  const slopeOf = derivation.gradient(table);
  const slopes = variables.map((_, variable) => slopeOf(variable));
  const stationarity = page.table(
    RESULTS.stationarity,
    "variable",
    variables,
    slopeColumns(slopes, pulls(conditions, table), derivation.choices),
  );

  if (!table || typeof conditions[0].multiplier === "string")
    return { conditions: table, stationarity, choices, sealed: [] };
  const box = table.part(0, table.section.header.indexOf("Lambda") - 1, table.height);
  page.sheet.style(box, "result");
  const values = conditions.map(({ multiplier }) => [multiplier]);
  return { conditions: table, stationarity, choices, sealed: [{ label: "Lambda", box, values }] };
}

function layOutChoices(page: Page, { heading, failure, rules }: Choices): Workings["choices"] {
  const labels = rules.map(({ label }) => label);
  const table = page.table(heading, "rule on", labels, [
    { title: "Value", content: (row) => rules[row].value },
    { title: "Miss", content: (row) => rules[row].miss, style: MISS_STYLE },
  ]);
  return { table, failure };
}

function layOutConditions(page: Page, conditions: readonly Condition[]): Block {
  const column = (
    title: string,
    content: (condition: Condition, own: (title: string) => string) => ReturnType<TableColumn["content"]>,
    style?: TableColumn["style"],
  ): TableColumn => ({ title, content: (row, own) => content(conditions[row], own), style });
  const sign = (own: (title: string) => string): string => `IF(${own("Relation")}="<=",-1,1)`;
  const labels = conditions.map(({ label }) => label);

  return page.table(RESULTS.conditions, "constraint", labels, [
    column("Left side", ({ left }) => left),
    column("Relation", ({ relation }) => (typeof relation === "string" ? { value: relation } : relation.at), {
      align: "center",
    }),
    column("Right side", ({ right }) => right),
    column("Slack", (_, own) => `${sign(own)}*(${own("Left side")}-${own("Right side")})`),
    column("Lambda", ({ multiplier }) => (typeof multiplier === "string" ? multiplier : { value: multiplier })),
    column("Signed λ", (_, own) => `${sign(own)}*${own("Lambda")}`),
    column("Size", ({ size }, own) => `${size}+ABS(${own("Right side")})`),
    column(
      "Violation",
      (_, own) =>
        `IF(${own("Size")}=0,0,IF(${own("Relation")}="=",ABS(${own("Slack")}),MAX(0,-${own("Slack")}))/${own("Size")})`,
      MISS_STYLE,
    ),
    column(
      "Slack with λ",
      (_, own) => `IF(OR(${own("Lambda")}=0,${own("Size")}=0),0,ABS(${own("Slack")})/${own("Size")})`,
      MISS_STYLE,
    ),
    column("Negative λ", (_, own) => `IF(AND(${own("Relation")}<>"=",${own("Lambda")}<0),1,0)`),
  ]);
}

/** For a variable, Σλa over the constraints, and the same sum of magnitudes. */
function pulls(conditions: readonly Condition[], table: Block | undefined): (variable: number) => Slope {
  const signed = (row: number, rows = 1): string =>
    table!.ref(row, table!.section.header.indexOf("Signed λ") - 1, rows);
  const onAll: string[] = [];
  const onOne: string[][] = [];
  let rows: { block: Block; multipliers: string } | undefined;
  conditions.forEach(({ acts }, row) => {
    if (acts === "all") onAll.push(signed(row));
    else if (acts && "variable" in acts) (onOne[acts.variable] ??= []).push(signed(row));
    else if (acts) rows ??= { block: acts.rowOf, multipliers: signed(row, acts.rowOf.height) };
  });
  return (variable) => {
    const cells = [...onAll, ...(onOne[variable] ?? [])];
    const [values, sizes] = [cells, cells.map((cell) => `ABS(${cell})`)];
    // A variable past the block's coefficients, such as an intercept, is in none of its rows.
    if (rows && variable < rows.block.section.header.length - 3) {
      const coefficients = rows.block.ref(0, variable, rows.block.height);
      values.unshift(`SUMPRODUCT(${coefficients},${rows.multipliers})`);
      sizes.unshift(`SUMPRODUCT(ABS(${coefficients}*${rows.multipliers}))`);
    }
    return { value: values.join("+") || "0", size: sizes.join("+") || "0" };
  };
}

function slopeColumns(slopes: readonly Slope[], pullOn: (variable: number) => Slope, choices?: Choices): TableColumn[] {
  const prices = slopes[0].kinks?.map(({ title }) => title) ?? [];
  const residual: TableColumn["content"] = (variable, own) => {
    const { kinks = [] } = slopes[variable];
    const rest = `${own("Gradient")}-${own("Σλa")}`;
    if (kinks.length === 0) return `ABS(${rest})`;
    // Staying at a kink is right for as long as a move would gain less than it costs.
    const slope = kinks.map(({ title, offset, isAtKink }) => `+IF(${isAtKink},0,${own(title)}*SIGN(${offset}))`);
    const leeway = kinks.map(({ title, isAtKink }) => `-IF(${isAtKink},${own(title)},0)`);
    return `MAX(0,ABS(${rest}${slope.join("")})${leeway.join("")})`;
  };
  const fixed: TableColumn["content"] = (variable) => {
    const test = choices?.isFixed(variable);
    return test ? `IF(${test},"fixed","free")` : { value: "free" };
  };
  const miss: TableColumn["content"] = (_, own) => {
    const share = `IF(${own("Size")}=0,0,${own("Difference")}/${own("Size")})`;
    return choices ? `IF(${own("Choice")}="fixed",0,${share})` : share;
  };
  return [
    { title: "Gradient", content: (variable) => slopes[variable].value },
    { title: "Σλa", content: (variable) => pullOn(variable).value },
    ...prices.map((title, k) => ({ title, content: (variable: number) => slopes[variable].kinks![k].weight })),
    { title: "Difference", content: residual, style: MISS_STYLE },
    {
      title: "Size",
      content: (variable, own) => [slopes[variable].size, pullOn(variable).size, ...prices.map(own)].join("+"),
    },
    ...(choices ? [{ title: "Choice", content: fixed, style: { align: "center" } as const }] : []),
    { title: "Miss", content: miss, style: MISS_STYLE },
  ];
}
