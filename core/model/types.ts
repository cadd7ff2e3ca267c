// A checked model: SI units, defaults filled in, tensors in the axes x y z with z upward.
import type { History } from './history.ts';

export const GEOMETRIES = ['column', 'plane-strain', 'axisymmetric', '3d'] as const;
export const ANALYSES = ['consolidation', 'undrained', 'drained', 'dynamic'] as const;
export const SUPPORTS = ['free', 'roller', 'fixed'] as const;
export const FLOWS = ['sealed', 'drained'] as const;
export const GROUND_CELLS = ['line3', 'quad8', 'quad9', 'tri6', 'hex20', 'hex27', 'tet10'] as const;

export type Geometry = (typeof GEOMETRIES)[number];
export type AnalysisKind = (typeof ANALYSES)[number];
export type GroundCell = (typeof GROUND_CELLS)[number];
export type Range = readonly [number, number];
/** A small dense matrix, as a list of rows. */
export type Rows = readonly (readonly number[])[];

export interface Soil {
  readonly name: string;
  /** Drained, Pa; 6×6 in the order xx yy zz yz xz xy, on engineering shear strains. */
  readonly stiffness: Rows;
  /** Biot tensor, in the same order. */
  readonly biot: readonly number[];
  /** Inverse of the Biot modulus, 1/Pa. May be zero. */
  readonly storage: number;
  /** Hydraulic conductivity over the unit weight of water, m²/(Pa·s); 3×3. */
  readonly mobility: Rows;
  /** Given wherever the analysis needs it. */
  readonly porosity?: number;
  /** Saturated, kg/m³. Given wherever the analysis needs it. */
  readonly density?: number;
}

export interface Water {
  readonly density: number;
  /** Zero for incompressible water, 1/Pa. */
  readonly compressibility: number;
  readonly viscosity: number;
  readonly unitWeight: number;
}

export interface Layer {
  /** Index into the model's soils. */
  readonly soil: number;
  readonly thickness: number;
  readonly divisions?: number;
}

export interface Ground {
  /** Width and length, as far as the geometry has them. */
  readonly plan: readonly number[];
  readonly layers: readonly Layer[];
  readonly elementSize?: number;
  /** Equal cells along each entry of `plan`. */
  readonly divisions?: readonly number[];
  readonly cells: GroundCell;
}

export interface Condition {
  readonly support: (typeof SUPPORTS)[number];
  readonly flow: (typeof FLOWS)[number];
}

export interface Load {
  /** Its place in the model file, for messages. */
  readonly path: string;
  readonly name?: string;
  /** Boundaries by name, or the elevation of an inner plane. */
  readonly on: readonly string[] | { readonly elevation: number };
  /** The patch: one entry for each horizontal coordinate, absent where the load has no limit. */
  readonly ranges: readonly (Range | undefined)[];
  readonly pressure: number;
  readonly plate: boolean;
  /** The factor on `pressure`, against the time since the start of the run. */
  readonly history: History;
}

export interface Stage {
  readonly name: string;
  readonly analysis: AnalysisKind;
  readonly start: number;
  readonly duration: number;
  readonly steps?: number;
  /** Every load that acts, those kept from earlier stages too. */
  readonly loads: readonly Load[];
  /** The condition on every boundary. */
  readonly boundaries: Readonly<Record<string, Condition>>;
}

export interface Probe {
  readonly name: string;
  readonly at: readonly number[];
}

/** A method's id with its options, which the registry checks. */
export interface MethodChoice {
  readonly id: string;
  readonly [option: string]: unknown;
}

export type MethodKind = 'formulation' | 'scheme' | 'solver';

export interface Model {
  readonly title: string;
  readonly geometry: Geometry;
  readonly ground: Ground;
  /** The materials that layers use, in the order of first use. */
  readonly soils: readonly Soil[];
  readonly water: Water;
  readonly stages: readonly Stage[];
  readonly probes: readonly Probe[];
  readonly output: { readonly times?: readonly number[]; readonly frames?: number };
  readonly method: Partial<Record<MethodKind, MethodChoice>> & { readonly stepTolerance: number };
  readonly warnings: readonly string[];
}
