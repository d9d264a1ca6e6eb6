import { allocate } from "../../src/portfolio";
import { solve } from "../../src/solver";
import { mandateOf } from "../portfolio/mandates";
import { readUniverse } from "../support/or-library";
import { readData } from "../support/public-data";
import { rounded } from "./run-trial";

const CALLS = 25;
const MINIMUM = 0.01;
const GAP = 1e-6;

/** Depth first, largest weight first, with a cold `solve` at each node. */
function searchPlainly({ means, cov }, target, places) {
  const rows = { Q: cov, A: [means.map(() => 1), means], b: [1, target], relations: ["=", ">="] } as const;
  let [best, nodes] = [Infinity, 0];
  const visit = (lower, given) => {
    const held = lower.filter(Boolean).length;
    const upper = held < places ? given : lower.map(Math.sign);
    const { status, x, objective } = solve({ ...rows, lower, upper });
    nodes++;
    if (status !== "optimal" || objective >= best * (1 - GAP)) return;
    const open = x.flatMap((weight, i) => (weight > 0 && lower[i] === 0 ? i : [])).sort((i, j) => x[j] - x[i]);
    const next = held + open.length > places ? open[0] : open.find((i) => x[i] < MINIMUM);
    if (next === undefined) return void (best = objective);
    const changed = (bounds, value) => bounds.map((bound, i) => (i === next ? value : bound));
    visit(changed(lower, MINIMUM), upper);
    visit(lower, changed(upper, 0));
  };
  visit(
    means.map(() => 0),
    means.map(() => 1),
  );
  return { variance: 2 * best, nodes };
}

function searchOurWay({ means, cov }, target, maxAssets) {
  const plan = { ...mandateOf(means, cov, { upper: means.map(() => 1) }), goal: "return", target } as const;
  const allocation = allocate({ ...plan, maxAssets, minWeight: MINIMUM });
  return {
    variance: allocation.status === "optimal" ? allocation.volatility ** 2 : NaN,
    nodes: allocation.search.nodes,
  };
}

/** Times port3 with ten holdings at its lowest reference return, beside a plain search. */
export function benchmarkHoldings() {
  const { cases } = JSON.parse(readData("holdings", "points.json"));
  const { targetReturn, variance } = cases.find(({ data, maxHoldings }) => data === "port3" && maxHoldings === 10);
  const universe = readUniverse(3);
  const timed = (search) => {
    const start = process.cpuUsage();
    const found = search(universe, targetReturn, 10);
    const ms = process.cpuUsage(start).user / 1000;
    if (!(Math.abs(found.variance / variance - 1) < 1e-7)) throw new Error(`${search.name} misses the optimum.`);
    return { ms, nodes: found.nodes };
  };
  const [first, ...later] = Array.from({ length: CALLS + 1 }, () => timed(searchOurWay));
  const warm = later.sort((one, other) => one.ms - other.ms)[CALLS >> 1];
  const plain = timed(searchPlainly);
  const row = ({ ms, nodes }) => ({
    ms: rounded(ms),
    nodes,
    "µs a node": rounded((1000 * ms) / nodes),
    ratio: rounded(plain.ms / ms),
  });
  console.log(
    "port3 with ten holdings at its lowest return, in processor time. A node's time includes its share of all the set-up.",
  );
  console.table({ HDQP: row(warm), "first call": row(first), "plain search": row(plain) });
}
