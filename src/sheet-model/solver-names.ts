// Solver keeps a sheet's model in hidden names that are scoped to that sheet.
import type { SheetName } from "../workbook/workbook";
import type { ModelConstraint, ModelDefinition, ModelRelation } from "./types";

/** Solver numbers both lists from 1. */
const GOALS: readonly ModelDefinition["goal"][] = ["max", "min", "value"];
const RELATIONS: readonly ModelRelation[] = ["<=", "=", ">=", "int", "bin", "dif"];
const WORDS: Partial<Record<ModelRelation, string>> = { int: "integer", bin: "binary", dif: "AllDifferent" };

export interface SavedModel {
  definition: ModelDefinition;
  /** A sentence on what the names lack, if they do not hold the whole model. */
  damage?: string;
}

/** The model in a sheet's names; null if they hold neither changing cells, an objective nor constraints. */
export function readSolverNames(sheet: string, names: readonly SheetName[]): SavedModel | null {
  const texts = new Map(names.map(({ name, formula }) => [name.toLowerCase(), formula.replace(/^=/, "").trim()]));
  const text = (key: string): string => texts.get(`solver_${key}`) ?? "";
  const lacking: string[] = [];
  const need = <Value>(key: string, value: Value | undefined, fallback: Value): Value => {
    if (value === undefined) lacking.push(`solver_${key}`);
    return value ?? fallback;
  };
  const numberIn = (key: string): number | undefined => {
    const value = Number(text(key).replaceAll('"', "") || NaN);
    return Number.isFinite(value) ? value : undefined;
  };
  const choice = <Value>(key: string, choices: readonly Value[]): Value =>
    need(key, choices[(numberIn(key) ?? 0) - 1], choices[0]);

  // Solver leaves stale constraints beyond the count, so they are counted only where the count is lost.
  let listed = 0;
  while (text(`lhs${listed + 1}`)) listed++;
  const count = listed > 0 ? need("num", numberIn("num"), listed) : (numberIn("num") ?? 0);
  if (!text("adj") && !text("opt") && count <= 0) return null;
  if (count > listed) lacking.push(`solver_lhs${listed + 1}`);

  const goal = text("opt") ? choice("typ", GOALS) : "min";
  const constraints = Array.from({ length: Math.min(count, listed) }, (_, index): ModelConstraint => {
    const relation = choice(`rel${index + 1}`, RELATIONS);
    const right = WORDS[relation] ? "" : need(`rhs${index + 1}`, text(`rhs${index + 1}`) || undefined, "");
    return { left: text(`lhs${index + 1}`), relation, right };
  });
  // Analytic Solver keeps each further block of changing cells in a name of its own.
  const blocks = [text("adj")];
  while (text(`adj${blocks.length}`)) blocks.push(text(`adj${blocks.length}`));
  const changing = blocks.filter(Boolean).join(",");
  // LibreOffice has an option that makes every changing cell whole.
  if (text("lo_eng") && numberIn("int") === 1) constraints.push({ left: changing, relation: "int", right: "" });
  const definition: ModelDefinition = {
    sheet,
    objective: text("opt"),
    goal,
    target: goal === "value" ? need("val", numberIn("val"), 0) : (numberIn("val") ?? 0),
    changing,
    constraints,
    nonNegative: numberIn("neg") === 1,
  };
  if (lacking.length === 0) return { definition };
  const damage = `The saved Solver model is incomplete: its name ${lacking[0]} is missing or cannot be read.`;
  return { definition, damage: `${damage} Enter the model again.` };
}

/**
 * The names that store a model; one with the formula "" is to be removed. Every reference must be absolute and name
 * its sheet. Solver's other names, which hold its options, are left as they are.
 */
export function solverNames({
  objective,
  goal,
  target,
  changing,
  constraints,
  nonNegative,
}: ModelDefinition): SheetName[] {
  const entries: [string, string | number][] = [
    ["opt", objective],
    ["typ", GOALS.indexOf(goal) + 1],
    ["val", target],
    ["adj", changing],
    ["adj1", ""],
    ["int", ""],
    ["neg", nonNegative ? 1 : 2],
    ["num", constraints.length],
    ...constraints.flatMap(({ left, relation, right }, index): [string, string | number][] => [
      [`lhs${index + 1}`, left],
      [`rel${index + 1}`, RELATIONS.indexOf(relation) + 1],
      [`rhs${index + 1}`, WORDS[relation] ? `"${WORDS[relation]}"` : right],
    ]),
  ];
  return entries.map(([key, value]) => ({ name: `solver_${key}`, formula: value === "" ? "" : `=${value}` }));
}

/** GRG Nonlinear, which takes any smooth model, and the version of the names that Excel 2010 and later write. */
const OPTIONS: readonly SheetName[] = [
  { name: "solver_eng", formula: "=1" },
  { name: "solver_ver", formula: "=3" },
];

/** What to write so that a sheet's names hold a model: only those that differ, and without stale constraints. */
export function namesToSave(definition: ModelDefinition, present: readonly SheetName[]): SheetName[] {
  const formulas = new Map(present.map(({ name, formula }) => [name.toLowerCase(), formula]));
  const isStale = (name: string): boolean =>
    Number(/^solver_(?:lhs|rel|rhs)(\d+)$/.exec(name)?.[1]) > definition.constraints.length;
  return [
    ...solverNames(definition).filter(({ name, formula }) => formula !== (formulas.get(name) ?? "")),
    ...[...formulas.keys()].filter(isStale).map((name) => ({ name, formula: "" })),
    ...OPTIONS.filter(({ name }) => !formulas.has(name)),
  ];
}
