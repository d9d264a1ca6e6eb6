import { slipsInMandate, slipsInTarget } from "../unit-slips";
import { mandateOn } from "./refit";
import { sampleBefore } from "./samples";
import type { Schedule, Strategy } from "./types";

/** Whole sentences about likely slips of unit, as PORTFOLIO would give them on the first window. */
export function slipsInBacktest(schedule: Schedule, strategy: Strategy): string[] {
  const sample = sampleBefore(schedule, schedule.window);
  if (sample.members.length === 0) return [];
  const mandate = mandateOn(sample, strategy, strategy.periodsAYear);
  const { aim } = strategy;
  const goal = "goal" in aim ? aim.goal : "return";
  return [...slipsInMandate(mandate), ...slipsInTarget({ ...mandate, goal, target: aim.target ?? 0 })];
}
