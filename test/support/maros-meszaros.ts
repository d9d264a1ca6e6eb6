import { gunzipSync } from "node:zlib";
import { readBytes, readData } from "./public-data";
import { asArrays, eachEntry, triplets } from "./triplets";

/** The set's list prints this optimum ten times too large; its digits are those of the optimum that the KKT conditions prove. */
const CORRECTED = { LISWET8: 714.47006 };

function readProblem(name, text) {
  const file = JSON.parse(text);
  const [b, relations] = [[], []];
  const rowsOf = file.rowLower.map((lower, i) => {
    const sides = lower === file.rowUpper[i] ? { "=": lower } : { ">=": lower, "<=": file.rowUpper[i] };
    return Object.entries(sides).flatMap(([relation, side]) => {
      if (side === null) return [];
      relations.push(relation);
      return b.push(side) - 1;
    });
  });
  const problem = {
    Q: { rows: file.n, columns: file.n, ...file.Q },
    c: file.c,
    A: triplets(b.length, file.n, (add) => eachEntry(file.A, (i, j, v) => rowsOf[i].forEach((row) => add(row, j, v)))),
    b,
    relations,
    lower: file.lower.map((bound) => bound ?? -Infinity),
    upper: file.upper.map((bound) => bound ?? Infinity),
  };
  return { problem, optimum: CORRECTED[name] ?? file.objective, constant: file.constant };
}

/** A problem of the dense subset as arrays, with each two-sided row split in two, and its published optimum and constant. */
export function readMarosMeszaros(name) {
  const known = readProblem(name, readData("maros-meszaros", `${name}.json`));
  return { ...known, problem: asArrays(known.problem) };
}

/** The same for one of the larger problems, as triplets. */
export function readSparseMarosMeszaros(name) {
  return readProblem(name, gunzipSync(readBytes("maros-meszaros-sparse", `${name}.json.gz`)).toString());
}
