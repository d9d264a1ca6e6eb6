// From what was typed in the pane to the plan of a sheet.
import { nameKey } from "../../cells/ranges/names";
import { tidy } from "../../cells/ranges/number-text";
import {
  GOAL_CHOICES,
  type GoalName,
  type Group,
  type Limits,
  dataPlan,
  portfolioPlan,
} from "../../examples/portfolio-sheet";
import type { CovarianceMethod } from "../../portfolio";
import { InputError } from "../../solver/errors";
import { countOf, listOf, quoted } from "../../solver/report/wording";
import type { SheetPlan } from "../../workbook/sheet-plan";
import { formatPercent } from "../format";
import { type GroupForm, NO_GROUP, readMembers } from "./groups";
import type { Reading } from "./types";

/** Shares and rates are in percent. */
export interface Form {
  goal: GoalName;
  target: string;
  riskFree: string;
  least: string;
  most: string;
  /** Empty for what the dates tell. */
  periods: string;
  covariance: CovarianceMethod;
  groups: GroupForm[];
  hasBacktest: boolean;
}

export const NEW_FORM: Form = {
  goal: "sharpe",
  target: "",
  riskFree: "0",
  least: "0",
  most: "",
  periods: "",
  covariance: "sample",
  groups: [NO_GROUP],
  hasBacktest: false,
};

const ROUNDING = 1e-9;

export function planOf(form: Form, reading: Reading): SheetPlan {
  const { assets, history, copy, origin } = reading;
  const periods = readNumber(form.periods, "Periods a year") ?? reading.periods;
  if (periods === undefined || periods <= 0) {
    throw new InputError("Enter the periods a year: 252 for daily data, 52 for weekly, or 12 for monthly.");
  }
  const plan = portfolioPlan({
    name: "Portfolio",
    title: "Portfolio",
    source: `From the ${history.kind} in ${origin}. Edit any yellow cell. To the right are the estimates${form.hasBacktest ? ", the backtest" : ""} and the frontier's table.`,
    history,
    assets,
    periods,
    covariance: form.covariance,
    goal: form.goal,
    target: readTarget(form),
    riskFree: readPercent(form.riskFree, "The risk-free rate") ?? 0,
    each: readLimitsOfEach(form, assets.length),
    groups: readGroups(form.groups, assets),
    hasBacktest: form.hasBacktest,
  });
  return copy ? { ...plan, data: dataPlan(copy, history) } : plan;
}

function readNumber(text: string, label: string): number | undefined {
  const plain = text.trim().replace(/\s*%$/, "").replace("−", "-").replace(",", ".");
  if (text.trim() === "") return undefined;
  if (/^[-+]?(?:\d+\.?\d*|\.\d+)$/.test(plain)) return Number(plain);
  throw new InputError(`${label} cannot be ${quoted(text)}. Enter a number.`);
}

function readPercent(text: string, label: string): number | undefined {
  const number = readNumber(text, label);
  return number && Number(`${number.toFixed(10)}e-2`);
}

function readTarget({ goal, target }: Form): number | undefined {
  const wanted = GOAL_CHOICES[goal].target;
  if (!wanted) return undefined;
  const value = (wanted.isPercent ? readPercent : readNumber)(target, wanted.label);
  if (value === undefined && !wanted.isOptional) throw new InputError(`Enter the ${wanted.label.toLowerCase()}.`);
  return value;
}

function readLimits(form: { least: string; most: string }, owner: string): Limits {
  const least = readPercent(form.least, `The least in ${owner}`);
  const most = readPercent(form.most, `The most in ${owner}`);
  if ((least ?? -Infinity) > (most ?? Infinity)) throw new InputError(`The least in ${owner} is above the most.`);
  return { least, most };
}

function readLimitsOfEach(form: Form, count: number): Limits {
  const { least = 0, most } = readLimits(form, "each asset");
  const refuse = (side: string, share: number, remedy: string): never => {
    const sum = `${countOf(count, "asset")} at ${formatPercent(share)} make ${formatPercent(count * share)}`;
    throw new InputError(`${sum}, and the weights must make 100%. ${remedy} the ${side} in each asset.`);
  };
  if (most !== undefined && count * most < 1 - ROUNDING) refuse("most", most, "Raise");
  if (count * least > 1 + ROUNDING) refuse("least", least, "Lower");
  return { least, most };
}

function readGroups(forms: GroupForm[], assets: string[]): Group[] {
  const groups: Group[] = [];
  forms.forEach((form, k) => {
    if (Object.values(form).every((text) => text.trim() === "")) return;
    const name = tidy(form.name) || `Group ${k + 1}`;
    const { members, unknown } = readMembers(form.members, assets);
    if (unknown.length > 0)
      throw new InputError(`${name} names ${listOf(unknown.map(quoted))}, which the data does not have.`);
    if (members.length === 0) throw new InputError(`${name} has no assets. Give it some, or remove it.`);
    for (const other of groups) {
      if (nameKey(other.name) === nameKey(name)) throw new InputError(`Two groups are named ${name}. Rename one.`);
      const shared = members.find((member) => other.members.includes(member));
      if (shared) throw new InputError(`${shared} is in both ${other.name} and ${name}. An asset can be in one group.`);
    }
    groups.push({ name, members, ...readLimits(form, name) });
  });
  return groups;
}
