import { fork } from "node:child_process";
import path from "node:path";

export const LIMIT_SECONDS = 20;
export const PEERS = ["HiGHS", "Clarabel", "quadprog"];

export const rounded = (value) => Number(value.toPrecision(3));

/** A trial's figures, or null if its first call took longer than the limit. */
export function runTrial(solver, name) {
  return new Promise((resolve, reject) => {
    const child = fork(path.join(__dirname, "trial.ts"), [solver, name], {
      execArgv: [...process.execArgv, "--expose-gc"],
    });
    let timer;
    let figures = null;
    child.on("message", (message) => {
      clearTimeout(timer);
      if (message === "started") timer = setTimeout(() => child.kill(), LIMIT_SECONDS * 1000);
      if (typeof message === "object") figures = message;
    });
    child.on("close", (code) => (code ? reject(new Error(`${solver} failed on ${name}.`)) : resolve(figures)));
  });
}

export async function runOurs(name, solver = "HDQP") {
  const ours = await runTrial(solver, name);
  if (!ours?.isProved) throw new Error(`HDQP's answer to ${name} is missing or fails the KKT conditions.`);
  return ours;
}

/** A peer is right if it is feasible and reaches our objective, which the KKT conditions have proved, to four digits. */
export function isRight(peer, ours) {
  if (peer === null || peer.objective === null) return false;
  return peer.violation <= 1e-6 && Math.abs(peer.objective / ours.objective - 1) <= 1e-4;
}
