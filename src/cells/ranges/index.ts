// The one layer through which every function reads its ranges: find each layout, settle the sizes, then read.
export { type Axis, filled, filledLabels, indices, span } from "./axis";
export { type BlockRange, type Constraints, findBlock, readBlock } from "./block";
export { findBounds, readBounds } from "./bounds";
export { type CellRules, Cells, type Entry, type Unreadable, isSkipped } from "./cells";
export { findCoefficients, findRelations, mergeRelations, readConstraints } from "./constraints";
export { type Dimension, checkLimit, completeNames } from "./dimension";
export { matchNames } from "./names";
export { parseNumber } from "./number-text";
export { type LabelledTable, readNumber, readTable } from "./numbers";
export { choiceOption, countOption, numberOption, numbersOption, readChoice, readOptions, textOption } from "./options";
export { type SquareRange, findSquare, readSymmetric, settleVariables } from "./square";
export { type Table, findTable } from "./table";
export { type VectorRange, findVector, readVector } from "./vector";
