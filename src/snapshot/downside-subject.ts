import { CellError, type Cell } from "../cells/grid";
import { readDownside, solveDownside } from "../cells/portfolio";
import { describeSolution } from "../cells/solving/solve-problem";
import { type DownsidePlan, type OptimalDownside, RISK_NAMES } from "../portfolio";
import { GROSS_CAP } from "../portfolio/model";
import { RISK_CHECKS, VALUE_AT_RISK } from "./downside-measures";
import { SNAPSHOT_VERSION } from "./format";
import type { Page, Section } from "./page";
import {
  type Derivation,
  type Sections,
  type Subject,
  boundConditions,
  boundsSection,
  constraintSection,
  layOutInputs,
  pointOn,
  sealInputs,
  sealLine,
} from "./subject";
import { WEIGHTS, boundMultipliers, capCondition, grossKink, layOutWeights, limitConditions } from "./weights";

const FIGURES = { cvar: ["CVaR", "Return", VALUE_AT_RISK], semivariance: ["Semivariance", "Return"] };

/** DOWNSIDE's portfolio, checked against the scenarios themselves. */
export function downsideSubject(args: readonly unknown[]): Subject {
  const reading = readDownside(args);
  const { plan } = reading;
  const optimum = solveDownside(reading);
  if (optimum.status !== "optimal") throw new CellError("#N/A", describeSolution(optimum));
  const inputs: Sections = {
    scenarios: {
      header: ["scenario", ...plan.assets],
      rows: plan.scenarios.map((row, index) => [`no. ${index + 1}`, ...row]),
    },
    constraints: constraintSection(plan.assets, plan.limits),
    bounds: boundsSection(plan.assets, plan),
    settings: settingsSection(plan),
  };
  const name = RISK_NAMES[plan.measure];
  return {
    name: "DOWNSIDE",
    version: SNAPSHOT_VERSION,
    proves: `the weights meet every constraint, and no portfolio that does has a lower ${name} over these scenarios.`,
    trusts: [`only the data, since ${name} is always convex.`],
    notes: optimum.notes,
    inputs,
    layOut: (page) => layOut(page, inputs, plan, optimum),
  };
}

function settingsSection({ measure, target, level, threshold, budget, riskFree, gross }: DownsidePlan): Section {
  const own = measure === "cvar" ? { level } : { threshold };
  const settings = Object.entries({ measure, target, ...own, budget, riskfree: riskFree, gross });
  return { header: ["setting", "value"], rows: settings.filter(([, value]) => (value ?? null) !== null) as Cell[][] };
}

function layOut(page: Page, inputs: Sections, plan: DownsidePlan, optimum: OptimalDownside): Derivation {
  const { proof } = optimum;
  const card = layOutWeights(page, plan, optimum.weights, FIGURES[plan.measure]);
  const blocks = layOutInputs(page, inputs);
  const [scenarios, settings] = [blocks.scenarios!, blocks.settings!];
  const weights = pointOn(card, WEIGHTS, plan.assets);
  const check = RISK_CHECKS[plan.measure]({ page, card, scenarios, settings, weights }, optimum);
  const meanOf = (values: string): string => `SUMPRODUCT(${values})/${scenarios.height}`;
  page.sheet.formula(card.part(1, 0), `=${check.risk}`);
  page.sheet.formula(card.part(2, 0), `=${meanOf(check.table.column("Return"))}`);
  const sealed = [...sealInputs(blocks), ...sealLine(card, WEIGHTS), ...check.sealed];
  if (plan.measure === "cvar") {
    const values = [[0 - optimum.cutoff]];
    sealed.push({ label: VALUE_AT_RISK, box: page.sheet.grid(card.part(3, 0), values), values });
  }

  // Where nothing may be short, the programme has no row for a gross cap.
  const multiplier = (row: number): number => proof.lambda[row] || 0;
  const rows = proof.problem.names.rows!;
  const conditions = limitConditions(blocks, weights, multiplier);
  const [gross, target] = [settings.line("gross"), settings.line("target")];
  const [grossRow, targetRow] = [conditions.length, conditions.length + (gross ? 1 : 0)];
  if (gross)
    conditions.push(
      capCondition(GROSS_CAP, weights.all, gross, weights, multiplier(rows.indexOf(GROSS_CAP, grossRow))),
    );
  if (target) {
    const [left, size] = [card.line("Return")!, meanOf(check.table.column("Size"))];
    conditions.push({
      label: rows.at(-1)!,
      left,
      size,
      relation: ">=",
      right: target,
      multiplier: multiplier(rows.length - 1),
    });
  }
  const atBounds = boundMultipliers(proof);
  conditions.push(
    ...boundConditions(blocks.bounds!, weights, (_, side, asset) => atBounds[side][asset]),
    ...check.conditions,
  );

  return {
    variables: plan.assets,
    sealed,
    conditions,
    gradient: (table) => (asset) => {
      const returns = scenarios.ref(0, asset, scenarios.height);
      const { value, size } = check.slope(returns);
      const reward = target && table!.cell("Lambda", targetRow);
      return {
        value: reward ? `${value}-${reward}*${meanOf(returns)}` : value,
        size: reward ? `${size}+ABS(${reward})*${meanOf(`ABS(${returns})`)}` : size,
        kinks: gross ? [grossKink(table!.cell("Lambda", grossRow), weights.at(asset))] : [],
      };
    },
  };
}
