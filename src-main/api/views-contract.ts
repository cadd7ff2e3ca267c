// The calls that read results. Types only; numbers are in SI units.
import type { QuantityId } from '../../core/model/quantities.ts';
import type { UnitSystem } from '../../core/model/unit-systems.ts';
import type { Signal, Spectrum, Splitting } from '../../core/results/signals.ts';
import type { Cut, Knife } from '../../core/views/cut.ts';
import type { BalanceSeries, Comparison, ExportFormat, RunId, Series } from './contract.ts';

export interface Samples {
  readonly times: readonly number[];
  /** By frame, then by point. Null where the ground has been dug away. */
  readonly values: readonly (readonly (number | null)[])[];
}

export interface Component {
  readonly axis: string;
  readonly velocity: Signal;
  readonly acceleration: Signal;
  /** Pseudo-acceleration at 5 % damping, by period. */
  readonly response: Spectrum;
  /** Of the acceleration, by frequency. */
  readonly fourier: Spectrum;
}

/** One probe in one dynamic stage. Its signals count time from the start of the stage. */
export interface Seismogram {
  readonly stage: string;
  readonly probe: string;
  /** Those that move. */
  readonly components: readonly Component[];
  /** Only where two like pulses were found. */
  readonly splitting?: Splitting;
}

/** What each step cost, without the state at rest. */
export interface Iterations {
  readonly times: readonly number[];
  readonly linear: readonly number[];
  readonly coupling: readonly number[];
  /** What the methods measured, in the steps that have it. */
  readonly measures: readonly {
    readonly name: string;
    readonly steps: readonly number[];
    readonly values: readonly number[];
  }[];
}

/** Of a difference, over the ground that two runs share. */
export interface Norms {
  readonly rootMeanSquare: number;
  /** At the points of the quadrature, which lie inside the cells. */
  readonly largest: number;
  readonly referenceRootMeanSquare: number;
}

export interface ViewCalls {
  /** With `joined`, the series of the runs that it continues come first. */
  'run/series': { in: { run: RunId; quantity: QuantityId; joined?: boolean }; out: Series };
  'run/balance': { in: { run: RunId }; out: BalanceSeries };
  'run/iterations': { in: { run: RunId }; out: Iterations };
  /** One for each dynamic stage. */
  'run/seismograms': { in: { run: RunId; probe: string }; out: readonly Seismogram[] };
  'run/compare': { in: { a: RunId; b: RunId }; out: Comparison };
  /** Of `b` minus `a`. A run without a frame at the time is interpolated. */
  'run/norms': { in: { a: RunId; b: RunId; time: number; quantity: QuantityId }; out: Norms };
  /** The least and greatest value on the surface over all frames, and the largest displacement. */
  'run/range': { in: { run: RunId; quantity: QuantityId }; out: { low: number; high: number; displacement: number } };
  /** At any points of the ground, in the model's own coordinates, in every frame. */
  'run/sample': { in: { run: RunId; quantity: QuantityId; points: readonly (readonly number[])[] }; out: Samples };
  /** A section plane or an iso-surface of a 3D run. */
  'run/cut': { in: { run: RunId; frame: number; quantity: QuantityId; knife: Knife }; out: Cut };
  /** For VTK the path is a folder. Without `overwrite`, an existing file gives the failure `exists`. */
  'run/export': { in: { run: RunId; format: ExportFormat; path: string; overwrite: boolean }; out: { path: string } };
  'run/report': {
    in: { runs: readonly RunId[]; units?: UnitSystem; path: string; overwrite: boolean };
    out: { path: string };
  };
}

export interface ViewBinaryCalls {
  /** The outside of the body in the axes x y z. A column is drawn as a strip; a section lies in the plane y = 0.
   * With `frame`, the triangles and edges leave out what has been dug away by then; the positions stay the same. */
  'run/surface': {
    in: { run: RunId; frame?: number; quantity?: QuantityId };
    out: [positions: Float32Array, triangles: Uint32Array, cellEdges: Uint32Array];
  };
  /** One value in SI units, and one displacement (x y z), for each vertex of the surface. */
  'run/field': {
    in: { run: RunId; frame: number; quantity: QuantityId };
    out: [values: Float32Array, displacements: Float32Array];
  };
}
