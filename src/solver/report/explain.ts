import type { Run } from "../hildreth/runs";
import type { Prepared } from "../input/prepare";
import type { ConstraintRef, Problem, Solution } from "../types";
import { countOf, joined, listOf, nameConstraint, nameVariable, roughly, shortened } from "./wording";

/** Bounds are grouped, so that a conflict among hundreds of them still reads as a sentence. */
function explainConflict(problem: Pick<Problem, "names">, conflict: ConstraintRef[]): string {
  if (conflict.length === 1)
    return `No x satisfies ${nameConstraint(problem, conflict[0])}: its coefficients are all 0.`;
  const ofKind = (kind: ConstraintRef["kind"]): ConstraintRef[] => conflict.filter((member) => member.kind === kind);
  const rows = shortened(
    ofKind("row").map((row) => nameConstraint(problem, row)),
    "more rows",
  );
  const bounds = (["lower", "upper"] as const).flatMap((kind) => {
    const names = ofKind(kind).map(({ index }) => nameVariable(problem, index));
    return names.length === 0 ? [] : `the ${kind} bound${names.length === 1 ? "" : "s"} of ${listOf(names)}`;
  });
  return `These cannot ${conflict.length === 2 ? "both" : "all"} hold: ${joined([...rows, ...bounds])}. Relax one of them.`;
}

function explainRay({ model }: Prepared, ray: number[]): string {
  const movements = [1, -1].flatMap((sign) => {
    const names = ray.flatMap((rate, j) => (Math.sign(rate) === sign ? [nameVariable(model, j)] : []));
    return names.length === 0 ? [] : [`${listOf(names)} ${sign > 0 ? "rise" : "fall"}${names.length === 1 ? "s" : ""}`];
  });
  return `The objective improves without limit as ${movements.join(" and ")}. Add a bound or a row that stops this.`;
}

function explainShortfall({ settings, clock, isRounded }: Prepared, run: Run, residual: number): string {
  const reached = `the KKT residual is ${roughly(residual)}, above the tolerance of ${roughly(settings.tolerance)}`;
  if (clock.expired) return `Out of time after ${settings.seconds} s: ${reached}. Raise the option seconds.`;
  if (isRounded) return `Rounding in Q leaves no optimum to prove: ${reached}. Bound x, or use HDQP.NEARESTCOV.`;
  if (settings.method === "auto") return `Stopped at the limit of precision: ${reached}.`;
  const ending = run.settled ? "λ stopped changing" : "Stopped without converging";
  return `${ending} after ${countOf(run.cycles, "cycle")}: ${reached}. The default method, auto, finishes exactly.`;
}

/** The sentence that says how a solve ended. */
export function explain(
  prepared: Prepared,
  run: Run,
  ending: Pick<Solution, "status" | "residual" | "conflict" | "ray">,
): string {
  if (ending.conflict) return explainConflict(prepared.model, ending.conflict);
  if (ending.ray) return explainRay(prepared, ending.ray);
  if (ending.status !== "optimal") return explainShortfall(prepared, run, ending.residual);
  const cycles = countOf(run.cycles, "cycle");
  if (prepared.settings.method === "hildreth") return `Converged after ${cycles}; the KKT conditions hold.`;
  return `Solved exactly on the binding set${run.cycles > 0 ? ` after ${cycles}` : ""}; the KKT conditions hold.`;
}
