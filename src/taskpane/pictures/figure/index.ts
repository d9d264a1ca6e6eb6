export { Figure } from "./figure";
export { Gallery } from "./gallery";
export type { LegendEntry, Picture, Size } from "./picture";
export { useLargeView } from "./stage";
