export const MAX_VARIABLES = 3_000;
export const MAX_ROWS = 10_000;
export const MAX_CYCLES = 1_000_000;
export const MAX_RESULT_CELLS = 1_000_000;
