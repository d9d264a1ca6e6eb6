import { readProblem } from "../../cells";
import { readFrontier, readLeastSquares, readPlan, solveLeastSquares } from "../../cells/portfolio";
import { largestMagnitude } from "../../linalg/vectors";
import { allocate, hasHoldingRules, normalEquations, type Plan, type SolveOptions } from "../../portfolio";
import { InputError, type Options, type Program, type Solution } from "../../solver";
import type { LoadedProblem } from "../../formula/loaded-problem";
import { whyNoWalk } from "./no-walk";

export type Call = Pick<LoadedProblem, "name" | "args">;

/** The quadratic program behind a formula. */
export interface Subject {
  problem: Program;
  options: Options;
  /** Says which program this is, where the formula does not spell it out. */
  origin?: string;
  /** Says what was left out, if the formula has whole numbers or limits on holdings. */
  relaxation?: string;
  /** Set where the formula's answer does not come from solving this program. */
  solveExactly?: () => Solution;
}

const WITH_FRACTIONS =
  "This is the relaxation, in which whole numbers may be fractions. The search for whole numbers starts from its optimum.";
const WITH_ANY_HOLDINGS =
  "This is the relaxation, without maxassets and minweight. The search for holdings starts from its optimum.";

const OF_PARITY =
  "Risk parity is not a quadratic program: Newton's method finds it. This one is made from its answer, and has the same optimum.";

/** A search solves many programs, so its walk is that of the first. */
export function readSubject(call: Call): Subject {
  const reason = whyNoWalk(call.name);
  if (reason) throw new InputError(reason);
  const subject = readProgram(call);
  const { integer, ...problem } = subject.problem;
  return integer ? { ...subject, problem, relaxation: WITH_FRACTIONS } : subject;
}

function readProgram({ name, args }: Call): Subject {
  switch (name) {
    case "PORTFOLIO":
    case "WEIGHTS": {
      const { plan, options } = readPlan(args);
      const origin =
        plan.goal === "parity" ? OF_PARITY : "This is the quadratic program whose optimum is the formula's portfolio.";
      return portfolioSubject(plan, options, hasHoldingRules(plan) ? undefined : origin);
    }
    case "FRONTIER": {
      const { mandate, options } = readFrontier(args);
      const origin = `This is the quadratic program of ${hasHoldingRules(mandate) ? "" : "the frontier's first point, "}the portfolio of least risk.`;
      return portfolioSubject({ ...mandate, goal: "variance", target: 0 }, options, origin);
    }
    case "LSQ": {
      const reading = readLeastSquares(args);
      return {
        problem: normalEquations(reading.problem),
        options: reading.options,
        origin: "This is the least-squares fit, written as a quadratic program.",
        solveExactly: () => solveLeastSquares({ ...reading, problem: { ...reading.problem, integer: undefined } }),
      };
    }
    case "SHARES":
      throw new InputError("Whole shares are found by a search, so there is no one walk to show.");
    case "RETURNS":
    case "MEAN":
    case "COV":
    case "CORR2COV":
    case "NEARESTCOV":
    case "BLACKLITTERMAN":
      throw new InputError(`HDQP.${name} optimises nothing. Select a formula that does, such as HDQP.PORTFOLIO.`);
    default: {
      const { problem, options } = readProblem(name === "CHECK" ? args.slice(1) : args);
      const origin = options.sense === "max" ? "It maximises, so the steps are taken with −Q and −c." : undefined;
      return { problem, options, origin };
    }
  }
}

function portfolioSubject(plan: Plan, options: SolveOptions, origin?: string): Subject {
  const relaxation = hasHoldingRules(plan) ? WITH_ANY_HOLDINGS : undefined;
  const allocation = allocate({ ...plan, maxAssets: undefined, minWeight: undefined }, options);
  if (allocation.status !== "optimal") {
    const which = relaxation ? " for the relaxation, which has no maxassets or minweight" : "";
    throw new InputError(`No portfolio was found${which}. ${allocation.notes[0]}`);
  }
  return { problem: allocation.proof.problem, options, origin, relaxation };
}

/** A round ε that is small beside the objective, but not so small that the cycles crawl. */
export function suggestRidge({ Q, c, A, b, lower, upper }: Program): number {
  const curvature = largestMagnitude(Q.map((row, j) => row[j]));
  // A linear objective has no curvature to go by, so its slope is set against the size that the constraints give x.
  const sizes = [...b.map((side, i) => side / largestMagnitude(A[i])), ...lower, ...upper].filter(Number.isFinite);
  const slope = (largestMagnitude(c) || 1) / (largestMagnitude(sizes) || 1);
  return Number((curvature / 100 || slope / 4).toPrecision(1));
}

/** The nearby problem whose Q is definite: ε is added along the diagonal, or taken off it if maximising. */
export function withRidge({ problem, options }: Subject, ridge: number): Program {
  const shift = options.sense === "max" ? -ridge : ridge;
  return { ...problem, Q: problem.Q.map((row, i) => Array.from(row, (entry, j) => (i === j ? entry + shift : entry))) };
}
