export { UnsupportedError } from "./lines";
export { type Algebra, readAlgebra } from "./read";
export { requireSolvable, solveAlgebra } from "./solve";
export type { Sense } from "./words";
export { writeAlgebra } from "./write";
