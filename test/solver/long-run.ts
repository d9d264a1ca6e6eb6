// npm run test:long [-- count [first seed [sparse]]]: the property tests' problems, many more of them.
import { sparsePath } from "../support/paths";
import { KINDS, faultsFor } from "./known-outcomes";

const [count = 100_000, firstSeed = 0] = process.argv.slice(2).map(Number);
const solver = process.argv[4] === "sparse" ? sparsePath.solve : undefined;
let failures = 0;
for (let done = 0; done < count; done++) {
  const [kind, seed] = [KINDS[done % KINDS.length], firstSeed + Math.floor(done / KINDS.length)];
  const faults = faultsFor(kind, seed, solver);
  if (faults.length > 0) {
    failures++;
    console.log(`${kind}, seed ${seed}: ${faults.join("; ")}`);
  }
}
console.log(`${count - failures} passed, ${failures} failed`);
process.exitCode = failures > 0 ? 1 : 0;
