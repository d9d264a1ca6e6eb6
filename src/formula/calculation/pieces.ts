import { Polynomial, type Product } from "../../algebra/polynomial";
import { largestMagnitude } from "../../linalg/vectors";
import type { CellRef } from "../../workbook/address";

/** A value that is no polynomial, but that a model may still be able to use. */
export type Piece = { cell: CellRef } & (
  | { kind: "root"; of: Polynomial }
  /** `name` is the function that was written. MIN is minus the largest of the negated options. */
  | { kind: "largest"; options: Polynomial[]; name: string }
  /** numerator / √variance */
  | { kind: "ratio"; numerator: Polynomial; variance: Polynomial }
);

/** weight·piece + shift */
export interface LonePiece {
  piece: Piece;
  weight: number;
  shift: number;
}

/** The value of every changing cell and piece, and the magnitude against which its rounding is judged. */
export interface Point {
  values: Float64Array;
  sizes: Float64Array;
}

/** A changing cell at 0 may still be off by rounding in the others. */
const LEAST_SIZE = 1e-6;
const ROUNDING = 1e-13;

/** Each piece stands in polynomials as one more variable, numbered after the changing cells. */
export class Pieces {
  private readonly list: Piece[] = [];
  /** Where each product of two variables was made. */
  readonly productCells = new WeakMap<Product, CellRef>();
  /** Whether any piece is a root, which is an error at some points. */
  hasRoots = false;

  constructor(readonly changing = 0) {}

  add(piece: Piece): Polynomial {
    this.hasRoots ||= piece.kind === "root";
    return Polynomial.variable(this.changing + this.list.push(piece) - 1);
  }

  /** Undefined for a changing cell. */
  at(variable: number): Piece | undefined {
    return variable < this.changing ? undefined : this.list[variable - this.changing];
  }

  lone(value: Polynomial): LonePiece | undefined {
    if (this.isEmpty || value.degree !== 1 || value.terms.size !== 1) return undefined;
    const [[variable, weight]] = value.terms;
    const piece = this.at(variable);
    return piece && { piece, weight, shift: value.constant };
  }

  /** The first root that is of a negative value at a point. Squaring it would hide that. */
  failedRootAt({ values }: Point): Piece | undefined {
    return this.list.find(({ kind }, index) => kind === "root" && Number.isNaN(values[this.changing + index]));
  }

  get isEmpty(): boolean {
    return this.list.length === 0;
  }

  /** `x` starts with the changing cells' values. */
  pointAt(x: readonly number[]): Point {
    const values = new Float64Array(this.changing + this.list.length);
    values.set(x.slice(0, this.changing));
    const floor = LEAST_SIZE * largestMagnitude(values);
    const point = { values, sizes: values.map((value) => Math.abs(value) + floor) };
    this.list.forEach((piece, index) => {
      [point.values[this.changing + index], point.sizes[this.changing + index]] = measure(piece, point);
    });
    return point;
  }
}

function measure(piece: Piece, { values, sizes }: Point): [value: number, size: number] {
  const of = (value: Polynomial): [number, number] => [value.valueAt(values), value.sizeAt(values, sizes)];
  if (piece.kind === "largest") {
    return piece.options.map(of).reduce(([most, size], [value, own]) => [Math.max(most, value), Math.max(size, own)]);
  }
  const [variance, terms] = of(piece.kind === "root" ? piece.of : piece.variance);
  const root = Math.sqrt(variance < 0 && variance >= -ROUNDING * terms ? 0 : variance);
  // A root magnifies the rounding of a variance near 0.
  const rootSize = terms && terms / Math.max(root, Math.sqrt(LEAST_SIZE * terms) / 1e2);
  if (piece.kind === "root") return [root, rootSize];
  const [top, topSize] = of(piece.numerator);
  return [top / root, (topSize + Math.abs(top / root) * rootSize) / root];
}
