import { largestMagnitude } from "../../linalg/vectors";
import type { Clock } from "../input/clock";
import { idCount } from "../model";
import { provesInfeasible } from "../proof/no-optimum";
import type { Iterate } from "./iterate";
import type { Candidate } from "./working-set";

/** A member's part in a combination is rounding if it is below this share of the terms. */
const NEGLIGIBLE = 1e-13;
/** With the proof's own tolerance, this lets a coefficient of 1e-14 of its row count as 0. */
const STRAY_FLOOR = 1e-3;
/** A round that takes more steps than this for each constraint is cycling. */
const MOST_STEPS_EACH = 20;

/** A step on a pivot below this share of its terms spoils the factors, and is put off while there is any other. */
const WEAK_PIVOT = 1e-6;

/** An excused constraint's violation was found to be rounding, and is let be for the round. */
type Standing = "open" | "postponed" | "excused";

/** Constraints that are proved to exclude each other. */
export interface Conflict {
  weights: Float64Array;
  /** False if the margin is so thin that a point within the tolerance may still be found. */
  isPlain: boolean;
}

/**
 * The dual active-set method of Goldfarb and Idnani. Like Hildreth's, it raises one violated constraint's multiplier
 * at a time, but it moves the working set's multipliers along so that their constraints stay binding.
 */
export class DualSteps {
  conflict?: Conflict;
  /** By constraint id. */
  private readonly standings: Standing[];
  /** The largest x of the round, which its rounding errors scale with. */
  private reach = 0;
  /** The same for the multipliers. */
  private force = 0;

  constructor(
    private readonly iterate: Iterate,
    private readonly clock: Clock,
  ) {
    this.standings = new Array<Standing>(idCount(iterate.scaled.model));
  }

  /** Solves the problem with its proximal term centred on the present x. False if it had to stop short. */
  runRound(): boolean {
    const { iterate } = this;
    this.standings.fill("open");
    this.reach = largestMagnitude(iterate.x);
    iterate.correct();
    this.releaseNegativeMultipliers();
    for (let steps = MOST_STEPS_EACH * this.standings.length; steps > 0 && this.clock.allowsStep(); steps--) {
      const open = this.mostViolated("open");
      const id = open >= 0 ? open : this.mostViolated("postponed");
      if (id < 0) return Number.isFinite(this.reach);
      this.enforce(id, open >= 0);
      if (this.conflict?.isPlain) return false;
    }
    return false;
  }

  private releaseNegativeMultipliers(): void {
    const { iterate } = this;
    const { multipliers, scaled, set } = iterate;
    this.force = iterate.forceScale();
    const threshold = -iterate.noise * this.force;
    while (this.clock.allowsStep()) {
      let [position, lowest] = [-1, threshold];
      set.ids.forEach((id, i) => {
        if (!scaled.isEquality[id] && multipliers[id] < lowest) [position, lowest] = [i, multipliers[id]];
      });
      if (position < 0) return;
      const id = set.ids[position];
      set.remove(position);
      iterate.push(id, -lowest, set.examine(id).distance > 0);
    }
  }

  private mostViolated(standing: Standing): number {
    const { activities, noise, scaled, set, x } = this.iterate;
    const { isEquality, norms, rightHandSides } = scaled;
    this.reach = Math.max(this.reach, largestMagnitude(x));
    scaled.activities(x, activities);
    let chosen = -1;
    let worst = noise * this.reach;
    for (let id = 0; id < activities.length; id++) {
      const shortfall = rightHandSides[id] - activities[id];
      const violation = isEquality[id] ? Math.abs(shortfall) : shortfall;
      if (violation > worst * norms[id] && !set.isMember[id] && this.standings[id] === standing) {
        chosen = id;
        worst = violation / norms[id];
      }
    }
    return chosen;
  }

  /** Raises the constraint's multiplier until it holds, dropping each member whose multiplier falls to 0 on the way. */
  private enforce(id: number, mayPostpone: boolean): void {
    const { iterate } = this;
    const { multipliers, scaled, set } = iterate;
    const shortfall = scaled.rightHandSides[id] - scaled.activity(id, iterate.x);
    const sign = Math.sign(shortfall);
    for (let violation = Math.abs(shortfall); ; mayPostpone = false) {
      const candidate = set.examine(id);
      const { distance, terms } = candidate;
      const blocker = this.firstToVanish(sign, candidate);
      if (distance === 0) {
        const isRounding = violation <= iterate.noise * this.reach * terms;
        if (!isRounding && blocker.position < 0) this.noteConflict(id, sign, candidate, violation);
        if (isRounding || blocker.position < 0) {
          this.standings[id] = "excused";
          multipliers[id] = 0;
          return;
        }
      }
      const needed = distance > 0 ? violation / distance ** 2 : Infinity;
      const amount = Math.min(needed, blocker.amount);
      const isFullStep = blocker.position < 0 || needed <= blocker.amount;
      const pivot = Math.max(candidate.newShare, isFullStep ? 0 : Math.abs(set.combination[blocker.position]) / terms);
      if (mayPostpone && pivot < WEAK_PIVOT) {
        this.standings[id] = "postponed";
        return;
      }
      iterate.push(id, sign * amount, distance > 0);
      if (isFullStep) return set.add(id, distance);
      violation -= amount * distance ** 2;
      multipliers[set.ids[blocker.position]] = 0;
      set.remove(blocker.position);
    }
  }

  /** The ratio test. Among ties within rounding the largest rate wins, which keeps the set well conditioned (Harris). */
  private firstToVanish(sign: number, { terms }: Candidate): { position: number; amount: number } {
    const { multipliers, noise, scaled, set } = this.iterate;
    const { combination, ids } = set;
    const rateOf = (i: number): number => (scaled.isEquality[ids[i]] ? 0 : sign * combination[i]);
    const allowance = noise * this.force;
    let limit = Infinity;
    for (let i = 0; i < ids.length; i++) {
      if (rateOf(i) > NEGLIGIBLE * terms)
        limit = Math.min(limit, (Math.max(0, multipliers[ids[i]]) + allowance) / rateOf(i));
    }
    let [position, fastest] = [-1, NEGLIGIBLE * terms];
    for (let i = 0; i < ids.length; i++) {
      if (rateOf(i) > fastest && multipliers[ids[i]] / rateOf(i) <= limit) [position, fastest] = [i, rateOf(i)];
    }
    return { position, amount: position < 0 ? Infinity : Math.max(0, multipliers[ids[position]]) / fastest };
  }

  /** The candidate and the members it depends on are a circuit: leave one out, and the rest are independent. */
  private noteConflict(id: number, sign: number, { terms }: Candidate, violation: number): void {
    const { scaled, set } = this.iterate;
    const { variables, balancesRows } = scaled.scaling;
    const floors = balancesRows ? variables.map((unit) => (STRAY_FLOOR * terms) / unit) : undefined;
    const reach = variables.map((unit) => unit * scaled.extent);
    for (const negligible of [1e-10, NEGLIGIBLE, 0]) {
      const weights = new Float64Array(this.standings.length);
      scaled.unscaleWeight(id, sign, weights);
      set.ids.forEach((member, i) => {
        const weight = -sign * set.combination[i];
        if (Math.abs(weight) > negligible * terms) scaled.unscaleWeight(member, weight, weights);
      });
      if (!provesInfeasible(scaled.model, weights, { reach, floors })) continue;
      this.conflict = { weights, isPlain: violation > 1e-9 * terms * scaled.extent };
      return;
    }
  }
}
