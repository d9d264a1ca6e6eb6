import type { Run } from "../hildreth/runs";
import type { Prepared } from "../input/prepare";
import { refsOf, type AnyModel, type Outcome, type Verdict } from "../model";
import type { ConstraintRef, Problem } from "../types";
import { countOf, joined, listOf, nameConstraint, nameVariable, roughly, shortened } from "./wording";

const ILL_CONDITIONED = "The problem is too ill-conditioned to prove";
const STOP_RAY = "Add a bound or a row that stops this.";
const RESTATE = "Centre or drop variables that nearly repeat others, or give a fit to HDQP.LSQ as X and y.";
/** A residual below this is as small as 64-bit numbers allow, however well the problem is conditioned. */
const ATTAINABLE = 1e-12;

/** Bounds are grouped, so that a conflict among hundreds of them still reads as a sentence. */
function nameMembers(problem: Pick<Problem, "names">, conflict: ConstraintRef[]): string {
  const ofKind = (kind: ConstraintRef["kind"]): ConstraintRef[] => conflict.filter((member) => member.kind === kind);
  const rows = shortened(
    ofKind("row").map((row) => nameConstraint(problem, row)),
    "more rows",
  );
  const bounds = (["lower", "upper"] as const).flatMap((kind) => {
    const names = ofKind(kind).map(({ index }) => nameVariable(problem, index));
    return names.length === 0 ? [] : `the ${kind} bound${names.length === 1 ? "" : "s"} of ${listOf(names)}`;
  });
  return joined([...rows, ...bounds]);
}

function explainConflict(problem: Pick<Problem, "names">, conflict: ConstraintRef[]): string {
  const members = nameMembers(problem, conflict);
  if (conflict.length === 1) return `No x satisfies ${members}: its coefficients are all 0.`;
  return `These cannot ${conflict.length === 2 ? "both" : "all"} hold: ${members}. Relax one of them.`;
}

function nameMovements(problem: Pick<Problem, "names">, ray: Float64Array): string {
  const movements = [1, -1].flatMap((sign) => {
    const names = [...ray].flatMap((rate, j) => (Math.sign(rate) === sign ? [nameVariable(problem, j)] : []));
    return names.length === 0 ? [] : [`${listOf(names)} ${sign > 0 ? "rise" : "fall"}${names.length === 1 ? "s" : ""}`];
  });
  return movements.join(" and ");
}

function explainDoubt({ model }: Prepared<AnyModel>, doubted: Outcome): string {
  const decides = "the data's last digits decide";
  if (doubted.status === "unbounded") {
    const movements = nameMovements(model, doubted.ray);
    return `${ILL_CONDITIONED}: ${decides} whether the objective improves without limit as ${movements}. ${STOP_RAY}`;
  }
  if (doubted.status === "infeasible") {
    const members = nameMembers(model, refsOf(model, doubted.conflict));
    return `${ILL_CONDITIONED}: ${decides} whether ${members} can hold together. Relax one of them.`;
  }
  return `${ILL_CONDITIONED}: the KKT conditions hold, but ${decides} the objective. ${RESTATE}`;
}

function explainShortfall({ settings, clock, isRounded }: Prepared<AnyModel>, run: Run, residual: number): string {
  const reached = `the KKT residual is ${roughly(residual)}, above the tolerance of ${roughly(settings.tolerance)}`;
  if (clock.expired) return `Out of time after ${settings.seconds} s: ${reached}. Raise the option seconds.`;
  if (isRounded) return `Rounding in Q leaves no optimum to prove: ${reached}. Bound x, or use HDQP.NEARESTCOV.`;
  if (settings.method === "auto") {
    return `${residual < ATTAINABLE ? "Stopped at the limit of precision" : ILL_CONDITIONED}: ${reached}.`;
  }
  const ending = run.settled ? "λ stopped changing" : "Stopped without converging";
  return `${ending} after ${countOf(run.cycles, "cycle")}: ${reached}. The default method, auto, finishes exactly.`;
}

/** The sentence that says how a solve ended. */
export function explain(prepared: Prepared<AnyModel>, run: Run, verdict: Verdict): string {
  const { model } = prepared;
  if (verdict.status === "infeasible") return explainConflict(model, refsOf(model, verdict.conflict));
  if (verdict.status === "unbounded") {
    return `The objective improves without limit as ${nameMovements(model, verdict.ray)}. ${STOP_RAY}`;
  }
  if (verdict.status === "not converged") {
    const { doubted, residual } = verdict;
    return doubted ? explainDoubt(prepared, doubted) : explainShortfall(prepared, run, residual);
  }
  const cycles = countOf(run.cycles, "cycle");
  if (prepared.settings.method === "hildreth") return `Converged after ${cycles}; the KKT conditions hold.`;
  return `Solved exactly on the binding set${run.cycles > 0 ? ` after ${cycles}` : ""}; the KKT conditions hold.`;
}
