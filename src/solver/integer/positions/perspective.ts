import type { Entry, Row, System } from "../relaxation";
import type { Positions } from "./rules";

/**
 * The system with a marker row for each position, straight after its own rows, and the perspective bound for a diagonal
 * d that is taken out of Q. With y = √d·x, a point that holds at most K positions has, for any level τ ≥ 0 and excesses ν,
 *
 *     ½Σy² ≥ Σ(τ + ν)y − ½Kτ² − Σ(τν + ½ν²),
 *
 * where ν ≥ 0 unless the position is held. τ and ν are the multipliers of elastic rows, so a node finds the best of these
 * bounds as it is solved, and holding a position only makes its marker an equation.
 */
export function withPerspective(system: System, { positions, places }: Positions, diagonal: readonly number[]): System {
  const firstMarker = system.variables.length + system.rows.length;
  const roots = diagonal.map(Math.sqrt);
  const markers = positions.map(({ variable }, k): Row => ({
    entries: roots.some(Boolean)
      ? [
          [variable, roots[k]],
          [firstMarker + k, -1],
        ]
      : [],
    lower: -Infinity,
    upper: 0,
  }));
  if (!roots.some(Boolean)) return { ...system, rows: [...system.rows, ...markers] };

  const entries = [
    ...positions.map(({ variable }, k): Entry => [variable, roots[k]]),
    ...positions.map((_, k): Entry => [firstMarker + k, -1]),
    [firstMarker + positions.length, -places] as Entry,
  ];
  const Q = system.Q.map((row) => Float64Array.from(row));
  positions.forEach(({ variable }, k) => {
    Q[variable][variable] -= diagonal[k];
    const { twin } = positions[k];
    if (twin !== undefined) Q[variable][positions[twin].variable] += diagonal[k];
  });
  return { ...system, Q, rows: [...system.rows, ...markers, { entries, lower: -Infinity, upper: 0 }] };
}
