import { SymmetricProduct } from "../../src/linalg/symmetric-product";
import { Workspace } from "../../src/linalg/workspace";
import { dot } from "../support/judge";
import { seededRandom } from "../support/random";

test.each([1, 16, 37])("products of size %d stay exact as entries change, are held and return to 0", (size) => {
  const { integer, chance } = seededRandom(size);
  const x = new Array(size).fill(0);
  const steady = new Array(size).fill(NaN);
  const matrix = x.map((_, i) => x.map((_, j) => ((i * j + i + j) % 7) - 3));
  const workspace = new Workspace(SymmetricProduct.room(size));
  workspace.heap.fill(NaN);
  const product = new SymmetricProduct(matrix, workspace);
  for (let step = 0; step < 200; step++) {
    const j = integer(0, size - 1);
    x[j] = integer(-1, 2);
    if (chance(0.7)) steady[j] = x[j];
    if (chance(0.03)) x.fill(0);
    expect([...product.times(x, chance(0.8) ? steady : undefined)]).toEqual(matrix.map((row) => dot(row, x) + 0));
  }
});
