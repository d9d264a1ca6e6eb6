// The records that describe a factor to the kernels. Each is a run of integers in the heap; these are their offsets.
import { int } from "./heap";

// The factor. Addresses of integers:
export const PANELS: int = 0;
export const PANELS_END: int = 1;
/** The matrix, in the factor's order: where each row's entries start, where its diagonal is or would be, and their columns. */
export const STARTS: int = 2;
export const DIAGONALS: int = 3;
export const COLUMNS: int = 4;
/** Scratch: where each row of the panel in hand is stored. */
export const POSITIONS: int = 5;
// Addresses of numbers:
export const ENTRIES: int = 6;
export const SHIFTS: int = 7;
export const SIGNS: int = 8;
export const PIVOTS: int = 9;
export const INVERSES: int = 10;
/** The sum of the magnitudes of the terms in each pivot. */
export const SIZES: int = 11;
export const SCRATCH: int = 12;
/** In extended precision, how far a number's low part lies beyond its high part. */
export const LOW: int = 13;
export const FACTOR_FIELDS: int = 14;

// A panel: `HEIGHT` rows of `WIDTH` numbers. The first `WIDTH` rows are those of its own columns.
export const FIRST: int = 0;
export const WIDTH: int = 1;
export const HEIGHT: int = 2;
export const ROWS: int = 3;
export const VALUES: int = 4;
/** Its updates end where the next panel's start. */
export const UPDATES: int = 5;
export const PANEL_FIELDS: int = 6;

// An update: `COUNT` rows of the panel `SOURCE`, from its row `OFFSET` on, are columns of the panel that it updates.
export const SOURCE: int = 0;
export const OFFSET: int = 1;
export const COUNT: int = 2;
export const UPDATE_FIELDS: int = 3;
