import { CellError, type Cell } from "../cells/grid";
import { readPlan, solvePlan } from "../cells/portfolio";
import { describeSolution } from "../cells/solving/solve-problem";
import { type OptimalAllocation, type Plan, hasHoldingRules, needsMeans } from "../portfolio";
import { GROSS_CAP } from "../portfolio/model";
import { gapSetting, holdingChoices, minimumPositions, searched } from "./choices";
import { LATER_GOALS, SHARES_ROW, SNAPSHOT_VERSION } from "./format";
import type { Block, Page, Section } from "./page";
import { type GoalCheck, type Measures, checkGoal, describeGoal, isAtLeastRisk } from "./portfolio-goals";
import { checkRiskGoal } from "./portfolio-risk";
import {
  type Blocks,
  type Derivation,
  type Kink,
  type Point,
  type Sections,
  type Slope,
  type Subject,
  boundConditions,
  boundsSection,
  constraintSection,
  layOutInputs,
  matrixSection,
  pointOn,
  sealInputs,
  sealLine,
} from "./subject";
import { WEIGHTS, boundMultipliers, capCondition, grossKink, layOutWeights, limitConditions } from "./weights";

/** A portfolio, checked in the analyst's own terms: weights, means and covariance. */
export function portfolioSubject(args: readonly unknown[]): Subject {
  const reading = readPlan(args);
  const { plan } = reading;
  const allocation = solvePlan(reading);
  if (allocation.status !== "optimal") throw new CellError("#N/A", describeSolution(allocation));
  const { search } = allocation;
  const inputs: Sections = {
    covariance: matrixSection(plan.assets, plan.cov),
    assets: assetSection(plan),
    constraints: constraintSection(plan.assets, plan.limits),
    bounds: boundsSection(plan.assets, plan),
    settings: settingsSection(
      plan,
      hasHoldingRules(plan) ? [...holdingSettings(plan), ...gapSetting(reading.options)] : [],
    ),
  };
  const tie = "that no other portfolio with this, the least risk there is, returns more.";
  const subject: Subject = {
    name: "PORTFOLIO",
    version: LATER_GOALS.includes(plan.goal) || plan.gross !== undefined ? SNAPSHOT_VERSION : undefined,
    proves: describeGoal(plan),
    trusts: [
      ...(plan.goal === "parity" ? [] : ["that the covariance is convex (positive semidefinite)."]),
      ...(isAtLeastRisk(plan, allocation.proof) ? [tie] : []),
    ],
    notes: allocation.notes.slice(search ? 1 : 0),
    inputs,
    layOut: (page) => layOut(page, inputs, plan, allocation),
  };
  return search ? searched(subject, "holdings", search) : subject;
}

function assetSection({ assets, means, holdings, benchmark, cost, shares }: Plan): Section | undefined {
  const lines = Object.entries({
    means,
    holdings,
    benchmark,
    cost: cost.some(Boolean) ? cost : null,
    [SHARES_ROW]: shares,
  });
  const rows = lines.flatMap(([label, values]) => (values ? [[label, ...values]] : []));
  return rows.length > 0 ? { header: ["", ...assets], rows } : undefined;
}

function holdingSettings({ maxAssets, minWeight }: Plan): Cell[][] {
  return [...(maxAssets ? [["maxassets", maxAssets]] : []), ...(minWeight ? [["minweight", minWeight]] : [])];
}

function settingsSection({ goal, target, budget, riskFree, turnover, gross }: Plan, more: Cell[][]): Section {
  const rows: Cell[][] = [["goal", goal]];
  if (needsMeans(goal)) rows.push(["target", target]);
  rows.push(["budget", budget], ["riskfree", riskFree]);
  if (turnover < Infinity) rows.push(["turnover", turnover]);
  if (gross !== undefined) rows.push(["gross", gross]);
  return { header: ["setting", "value"], rows: [...rows, ...more] };
}

/** The formulas that several conditions share. */
interface Terms extends Measures {
  weights: Point;
  /** The weights less the benchmark. */
  exposures: string;
}

function layOut(page: Page, inputs: Sections, plan: Plan, allocation: OptimalAllocation): Derivation {
  const { proof } = allocation;
  const card = layOutCard(page, plan, allocation);
  const blocks = layOutInputs(page, inputs);
  const terms = fillCard(page, card, blocks, plan);
  const { weights } = terms;
  const settings = blocks.settings!;
  const goal = checkRiskGoal(page, plan, blocks, terms) ?? checkGoal(plan, proof, terms);
  const multiplier = (row: number): number => proof.lambda[row] * goal.scale || 0;
  const rules = holdingChoices(settings, weights);
  // Parity meets those rules without a search, so an asset that is left out must still pass.
  const choices = allocation.search ? rules : rules && { ...rules, isFixed: () => undefined };
  const given = boundMultipliers(proof, goal.scale);
  const { atBounds, conditions: positions } = allocation.search
    ? minimumPositions(plan, allocation.weights, given, { weights, settings })
    : { atBounds: given, conditions: [] };

  const conditions = limitConditions(blocks, weights, multiplier);
  const goalRow = goal.condition ? conditions.push(goal.condition) - 1 : undefined;
  const capRow = (label: string, setting: string, amounts: string, row: number): number | undefined => {
    const right = settings.line(setting);
    return right ? conditions.push(capCondition(label, amounts, right, weights, multiplier(row))) - 1 : undefined;
  };
  const firstCap = 1 + plan.limits.length;
  const trades = `${weights.all}-${blocks.assets?.line("holdings", plan.assets.length)}`;
  const turnoverRow = capRow("the turnover cap", "turnover", trades, firstCap);
  // Where nothing may be short, the programme has no such row.
  const grossRow = capRow(GROSS_CAP, "gross", weights.all, proof.problem.names.rows!.indexOf(GROSS_CAP, firstCap));
  conditions.push(...boundConditions(blocks.bounds!, weights, (_, side, asset) => atBounds[side][asset]), ...positions);

  return {
    variables: plan.assets,
    sealed: [...sealInputs(blocks), ...sealLine(card, WEIGHTS)],
    matrix: blocks.covariance!.ref(0, 0, plan.assets.length, plan.assets.length),
    conditions,
    choices,
    gradient(table) {
      const lambdaAt = (row: number | undefined): string => (row === undefined ? "" : table!.cell("Lambda", row));
      const factors = {
        ...goal.weights(lambdaAt(goalRow)),
        turnover: lambdaAt(turnoverRow),
        gross: lambdaAt(grossRow),
      };
      return goal.slope ?? ((asset) => slopeOf(asset, blocks, terms, factors, goal.gain));
    },
  };
}

function layOutCard(page: Page, plan: Plan, { weights, sharpe }: OptimalAllocation): Block {
  const [risk, ratio] = plan.benchmark ? ["Tracking error", "Information ratio"] : ["Volatility", "Sharpe ratio"];
  const labels = ["Variance", risk, ...(plan.means ? ["Return"] : []), ...(sharpe === null ? [] : [ratio])];
  return layOutWeights(page, plan, weights, labels);
}

/** Enters the card's formulas: the variance, its root, the return and the ratio. */
function fillCard(page: Page, card: Block, { assets, covariance, settings }: Blocks, plan: Plan): Terms {
  const count = plan.assets.length;
  const [means, holdings, benchmark, cost] = ["means", "holdings", "benchmark", "cost"].map((label) =>
    assets?.line(label, count),
  );
  const point = pointOn(card, WEIGHTS, plan.assets);
  const parts = [point.all, holdings, benchmark].filter(Boolean).map((part) => `ABS(${part})`);
  const weights = { ...point, sizes: parts.length > 1 ? `(${parts.join("+")})` : point.sizes };
  const exposures = benchmark ? `(${point.all}-${benchmark})` : point.all;
  const matrix = covariance!.ref(0, 0, count, count);
  const [variance, risk, expected] = [1, 2, 3].map((row) => card.ref(row, 0));
  const hurdle = (rate: string): string =>
    benchmark ? `SUMPRODUCT(${means},${benchmark})` : `${rate}*${settings!.line("budget")}`;

  const formulas = [
    `SUMPRODUCT(MMULT(${exposures},${matrix})*${exposures})`,
    `SQRT(MAX(0,${variance}))`,
    `SUMPRODUCT(${means},${point.all})${cost ? `-SUMPRODUCT(${cost}*ABS(${point.all}-${holdings}))` : ""}`,
    `IF(${risk}>0,(${expected}-${hurdle(settings!.line("riskfree")!)})/${risk},"")`,
  ];
  formulas
    .slice(0, card.height - 1)
    .forEach((formula, index) => page.sheet.formula(card.part(1 + index, 0), `=${formula}`));
  return {
    weights,
    exposures,
    target: settings!.line("target") ?? "",
    variance,
    varianceSize: `SUMPRODUCT(MMULT(${weights.sizes},ABS(${matrix}))*${weights.sizes})`,
    expected,
    expectedSize: `SUMPRODUCT((ABS(${means})${cost ? `+${cost}` : ""})*${weights.sizes})`,
    hurdle,
  };
}

function slopeOf(
  asset: number,
  { assets, covariance }: Blocks,
  { weights, exposures }: Terms,
  { risk, reward, turnover, gross }: { risk: string; reward?: string; turnover: string; gross: string },
  gainOf: GoalCheck["gain"],
): Slope {
  const entry = (label: string): string | undefined =>
    assets && assets.rowOf(label) >= 0 ? assets.ref(assets.rowOf(label), asset) : undefined;
  const times = (factor: string, term: string): string => (factor === "1" ? term : `${factor}*${term}`);
  const row = covariance!.ref(asset, 0, 1, weights.names.length);
  const gain = reward && times(reward, gainOf?.(asset) ?? entry("means")!);
  const [held, cost] = [entry("holdings"), entry("cost")];
  const friction = [reward && cost && !gainOf && times(reward, cost), turnover].filter(Boolean).join("+");
  const [weight, offset] = [weights.at(asset), `${weights.at(asset)}-${held}`];
  const kinks: Kink[] = [
    { title: "Price of trading", weight: friction, offset, isAtKink: `ABS(${offset})<=1E-12*ABS(${held})` },
    grossKink(gross, weight),
  ];
  return {
    value: times(risk, `SUMPRODUCT(${row}*${exposures})`) + (gain ? `-${gain}` : ""),
    size: times(risk, `SUMPRODUCT(ABS(${row})*${weights.sizes})`) + (gain ? `+ABS(${gain})` : ""),
    kinks: kinks.filter((kink) => kink.weight),
  };
}
