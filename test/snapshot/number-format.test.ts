import { readableFormat } from "../../src/snapshot/number-format";

test.each([
  [[12, -5.6, "none"], undefined],
  [[1 / 3, 0.01], "0.000000"],
  [[1e7 / 3, 1e-17], "0"],
  [[1e7 / 3, 0.07], "0.000E+0"],
  [[1e-9 / 3], "0.000E+0"],
])("%j is shown as %s", (cells, format) => expect(readableFormat(cells)).toBe(format));
