import { sparsePath } from "../support/paths";
import { KINDS, faultsFor } from "./known-outcomes";

test.each(KINDS)("300 random %s problems get their known outcome, with its proof", (kind) => {
  const faults = Array.from({ length: 300 }, (_, seed) =>
    faultsFor(kind, seed).map((fault) => `seed ${seed}: ${fault}`),
  );
  expect(faults.flat()).toEqual([]);
});

test("a shallow ray is not lost in the rounding of a far-away point", () => {
  expect(faultsFor("unbounded", 6421)).toEqual([]);
});

test.each([
  ["a vertex at the origin, where no error is allowed", 2579],
  ["a flat face with an objective of 0", 5582],
  ["a flat face of a rounded Q", 8753],
])("a singular Q's optimum is proved at %s", (_place, seed) => {
  expect(faultsFor("singular", seed)).toEqual([]);
});

test.each(KINDS)("100 random %s problems get the same on the sparse path alone", (kind) => {
  const faults = Array.from({ length: 100 }, (_, seed) =>
    faultsFor(kind, seed, sparsePath.solve).map((fault) => `seed ${seed}: ${fault}`),
  );
  expect(faults.flat()).toEqual([]);
});
