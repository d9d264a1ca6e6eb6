// What a snapshot needs to know of a solved problem, whichever function posed it.
import type { Cell } from "../cells/grid";
import type { Relation } from "../solver/types";
import type { Box } from "../workbook/address";
import { INPUTS, IS_WHOLE, type InputName, NOT_WHOLE, NO_BOUND, type SnapshotFunction, WHOLE_ROW } from "./format";
import type { Block, Page, Section } from "./page";

export type Sections = Partial<Record<InputName, Section>>;
export type Blocks = Partial<Record<InputName, Block>>;

export interface Subject {
  name: SnapshotFunction;
  /** The format version, if the first will not do. */
  version?: number;
  /** Stands for "Verified optimal" where the answer came from a search. */
  verdict?: string;
  /** What the verdict means here, after "Proves: ". */
  proves: string;
  /** What the formulas cannot show, each after "Takes on trust: ". */
  trusts: string[];
  notes: string[];
  inputs: Sections;
  /** Lays out the inputs and the solution, and says how to check one against the other. */
  layOut(page: Page): Derivation;
}

/** Cells that the verdict watches for edits. */
export interface Sealed {
  label: string;
  box: Box;
  values: Cell[][];
}

/** Formulas here have no leading "=". */
export interface Derivation {
  variables: string[];
  sealed: Sealed[];
  /** The address of the matrix that must be symmetric, if there is one. */
  matrix?: string;
  conditions: Condition[];
  choices?: Choices;
  /** Lays out any further workings, once the conditions have their places. */
  gradient(conditions: Block | undefined): (variable: number) => Slope;
}

/** The rules that a search kept to. The KKT conditions are then those with its choices fixed. */
export interface Choices {
  heading: string;
  /** What the verdict says if a rule is broken. */
  failure: string;
  rules: { label: string; value: string; miss: string }[];
  /** A test of whether a variable is fixed, so that its slope does not count; undefined if it never is. */
  isFixed(variable: number): string | undefined;
}

/** One constraint, with its multiplier. */
export interface Condition {
  label: string;
  left: string;
  /** The sum of the magnitudes of the left side's terms, against which a miss is measured. */
  size: string;
  /** A relation, or the address of the cell that holds it. */
  relation: Relation | { at: string };
  right: string;
  /** A value, or the address of the cell that holds it. */
  multiplier: number | string;
  /** Which variables the multiplier acts on. Without this, the gradient takes it into account. */
  acts?: { rowOf: Block } | { variable: number } | "all";
}

/** The objective's derivative in one variable. */
export interface Slope {
  value: string;
  size: string;
  /** Every variable has the same kinds, in the same order. */
  kinks?: Kink[];
}

/** A term weight·|offset|, which has any slope from −weight to weight where `isAtKink` holds. */
export interface Kink {
  /** The heading of the weight's column. */
  title: string;
  weight: string;
  offset: string;
  isAtKink: string;
}

export function layOutInputs(page: Page, sections: Sections): Blocks {
  const blocks: Blocks = {};
  for (const name of Object.keys(INPUTS) as InputName[]) {
    const section = sections[name];
    if (!section) continue;
    const block = (blocks[name] = page.section(INPUTS[name], section, "input"));
    // A matrix has one number format, and so has each row of a list.
    const width = block.box.columns - 1;
    const byRow = name === "assets" || name === "bounds" || name === "settings";
    if (byRow) section.rows.forEach((_, row) => page.formatAlike(block.part(row, 0, 1, width)));
    else page.formatAlike(block.part(0, 0, block.height, name === "constraints" ? width - 2 : width));
    if (name !== "constraints") continue;
    // As text, so that a typed "=" is not taken for the start of a formula.
    page.sheet.style(block.part(0, section.header.length - 3, block.height), "relation", { numberFormat: "@" });
  }
  return blocks;
}

export function sealInputs(blocks: Blocks): Sealed[] {
  return Object.values(blocks).map(({ heading, box, section }) => ({
    label: heading,
    box,
    values: [section.header, ...section.rows],
  }));
}

/** The values of one labelled row. */
export function sealLine(block: Block, label: string): Sealed[] {
  const row = block.rowOf(label);
  const values = block.section.rows[row].slice(1);
  return values.length === 0 ? [] : [{ label, box: block.part(row, 0, 1, values.length), values: [values] }];
}

export function matrixSection(names: readonly string[], matrix: readonly ArrayLike<number>[]): Section {
  return { header: ["", ...names], rows: matrix.map((row, index) => [names[index], ...Array.from(row)]) };
}

export interface LinearRow {
  name: string;
  coefficients: readonly number[];
  relation: Relation;
  value: number;
}

export function constraintSection(names: readonly string[], rows: readonly LinearRow[]): Section | undefined {
  if (rows.length === 0) return undefined;
  return {
    header: ["constraint", ...names, "relation", "right side"],
    rows: rows.map(({ name, coefficients, relation, value }) => [name, ...coefficients, relation, value]),
  };
}

export interface Bounds {
  lower: readonly number[];
  upper: readonly number[];
}

export function boundsSection(names: readonly string[], bounds: Bounds & { integer?: boolean[] }): Section {
  const line = (side: keyof Bounds): Cell[] => [
    side,
    ...bounds[side].map((each) => (Number.isFinite(each) ? each : NO_BOUND)),
  ];
  const whole = bounds.integer ? [[WHOLE_ROW, ...bounds.integer.map((is) => (is ? IS_WHOLE : NOT_WHOLE))]] : [];
  return { header: ["bound", ...names], rows: [line("lower"), line("upper"), ...whole] };
}

/** How a subject's variables appear in formulas. */
export interface Point {
  names: readonly string[];
  /** The row of values. */
  all: string;
  /** The magnitudes that rounding in those values is relative to. */
  sizes: string;
  at(variable: number): string;
}

export function pointOn(solution: Block, label: string, names: readonly string[]): Point {
  const all = solution.line(label, names.length)!;
  return { names, all, sizes: `ABS(${all})`, at: (variable) => solution.ref(solution.rowOf(label), variable) };
}

export function rowConditions(
  block: Block | undefined,
  x: Point,
  multiplier: (row: number) => number | string,
  zeros: readonly number[] = [],
): Condition[] {
  const count = x.names.length;
  return (block?.section.rows ?? []).map(([name], row) => ({
    label: String(name),
    left: `SUMPRODUCT(${block!.ref(row, 0, 1, count)},${x.all})`,
    size: `SUMPRODUCT(ABS(${block!.ref(row, 0, 1, count)})*${x.sizes})`,
    relation: { at: block!.ref(row, count) },
    right: zeros.includes(row) ? "0" : block!.ref(row, count + 1),
    multiplier: multiplier(row),
    acts: { rowOf: block! },
  }));
}

/** The finite lower bounds, then the finite upper bounds. `place` counts them from 0. */
export function boundConditions(
  block: Block,
  x: Point,
  multiplier: (place: number, side: keyof Bounds, variable: number) => number | string,
): Condition[] {
  const finite = (["lower", "upper"] as const).flatMap((side) =>
    x.names.flatMap((_, variable) =>
      block.section.rows[block.rowOf(side)][1 + variable] === NO_BOUND ? [] : [{ side, variable }],
    ),
  );
  return finite.map(({ side, variable }, place) => ({
    label: `${side} bound of ${x.names[variable]}`,
    left: x.at(variable),
    size: `ABS(${x.at(variable)})`,
    relation: side === "lower" ? ">=" : "<=",
    right: block.ref(block.rowOf(side), variable),
    multiplier: multiplier(place, side, variable),
    acts: { variable },
  }));
}
