import { evaluate } from "../../src/cells";
import { solve } from "../../src/solver";
import { checkCall } from "../../src/taskpane/problem/describe";
import { portfolioScene } from "../../src/taskpane/walk/portfolio-scene";
import { readSubject } from "../../src/taskpane/walk/subject";
import { Q } from "../cells/examples";
import { closeTo } from "../portfolio/sheets";

const _ = null;
const means = [[0.09, 0.07, 0.1]];

test.each([
  [[["parity"]], [[2, 0, 1]], _, _],
  [[["diversification"]], _, _, [["maxassets=2"]]],
  [[["utility"]], [[0.01]], [["none"]], [["gross=1.6"]]],
])("the pane describes, draws and walks %j", (goal, target, lower, options) => {
  const call = { name: "PORTFOLIO", args: [means, Q, goal, target, lower, _, _, _, _, options] };
  expect(checkCall(call)).toMatchObject({ size: "3 assets" });
  const { own, frontier } = portfolioScene(call);
  expect(own.weights).toEqual(evaluate("WEIGHTS", call.args).flat());
  expect(frontier.at(-1).expectedReturn).toBeGreaterThanOrEqual(own.expectedReturn - 1e-12);
  expect(solve(readSubject(call).problem).status).toBe("optimal");
});

test("the programme that is walked for parity has its weights as the optimum", () => {
  const call = { name: "WEIGHTS", args: [_, Q, [["parity"]], [[2, 0, 1]]] };
  expect(solve(readSubject(call).problem).x).toEqual(closeTo(evaluate("WEIGHTS", call.args).flat()));
});
