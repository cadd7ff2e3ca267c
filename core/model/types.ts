// A checked model: SI units, defaults filled in, tensors in the axes x y z with z upward.
import type { SecondFluid } from './second-fluid.ts';

export const GEOMETRIES = ['column', 'plane-strain', 'axisymmetric', '3d'] as const;
export const ANALYSES = ['consolidation', 'undrained', 'drained', 'dynamic'] as const;
export const SUPPORTS = ['free', 'roller', 'fixed', 'tied', 'dashpot'] as const;
export const FLOWS = ['sealed', 'drained'] as const;
export const GROUND_CELLS = ['line3', 'quad8', 'quad9', 'tri6', 'hex20', 'hex27', 'tet10'] as const;

export type Geometry = (typeof GEOMETRIES)[number];
export type AnalysisKind = (typeof ANALYSES)[number];
export type GroundCell = (typeof GROUND_CELLS)[number];
export type Range = readonly [number, number];
/** A small dense matrix, as a list of rows. */
export type Rows = readonly (readonly number[])[];

/** Soft clay. The indices are strains for each unit of the natural logarithm: Cc / ((1 + e0) ln 10), and so on. */
export interface Clay {
  readonly compression: number;
  readonly swelling: number;
  /** Zero without creep. */
  readonly creep: number;
  /** The fall in ln k for each unit of volumetric strain. */
  readonly clogging: number;
  readonly nu: number;
}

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
  /** Above the water table, N/m³, where it differs from the saturated weight. */
  readonly unitWeightAbove?: number;
  readonly K0?: number;
  /** Sine of the friction angle at the critical state; given wherever Cam-Clay needs it. */
  readonly friction?: number;
  /** The vertical preconsolidation stress is `ocr` times the initial one plus `pop`, and no less than `least`. */
  readonly past?: { readonly ocr: number; readonly pop: number; readonly least: number };
  /** With this, `stiffness` is only a typical value, for the sizes of cells and steps. */
  readonly clay?: Clay;
  /** Open water, with its Beavers-Joseph-Saffman coefficient. Its stiffness and mobility then only size the mesh. */
  readonly freeWater?: { readonly slip: number };
  readonly tortuosity?: number;
  /** A second porosity, with the water that a unit of volume passes to it, 1/(Pa·s). The rest is then the pores' alone. */
  readonly fractures?: Pick<Soil, 'biot' | 'storage' | 'mobility'> & { readonly exchange: number };
  /** Rayleigh's factors on the mass and on the drained stiffness. */
  readonly damping?: { readonly mass: number; readonly stiffness: number };
  /** Of meshed ground only: the stage that digs these cells away, and each set of drains in them. */
  readonly removedIn?: number;
  readonly drains?: readonly { readonly stage: number; readonly /** 1/(Pa·s) */ uptake: number }[];
}

/** What the model does with a soil, and so what must be known of it. */
export interface Uses {
  readonly inertia?: boolean;
  readonly weight?: boolean;
  readonly geometry?: Geometry;
}

export interface Water {
  readonly density: number;
  /** Zero for incompressible water, 1/Pa. */
  readonly compressibility: number;
  readonly viscosity: number;
  readonly unitWeight: number;
}

interface Layer {
  /** Index into the model's soils. */
  readonly soil: number;
  readonly thickness: number;
  readonly divisions?: number;
  /** Where properties vary: the soil at a share of the way down the layer. */
  readonly soilAt?: (share: number) => Soil;
}

export interface MeshFile {
  readonly name: string;
  /** The box around it. */
  readonly low: readonly number[];
  readonly high: readonly number[];
  /** In the order of the regions' numbers. */
  readonly materials: readonly string[];
  /** Every boundary that can be named. */
  readonly boundaries: readonly string[];
  /** Why each other group of the file is not a boundary. */
  readonly misfits: ReadonlyMap<string, string>;
  /** Pairs of named boundaries that share a facet. */
  readonly overlaps: readonly (readonly [string, string])[];
  /** From the top, if it is level ground; or else why it is not. */
  readonly layers: readonly { readonly soil: number; readonly thickness: number }[] | string;
  readonly hasWedges: boolean;
  readonly warnings: readonly string[];
  /** The `Mesh` itself, whose type this folder does not know. */
  readonly mesh?: unknown;
}

/** A material whose properties are given on a regular grid over the box around its cells. */
export interface SoilGrid {
  readonly path: string;
  /** Along each coordinate. */
  readonly counts: readonly number[];
  /** x runs fastest, and elevation last and upward. */
  readonly soilAt: (index: number) => Soil;
}

export interface Ground {
  /** Width and length, as far as the geometry has them. */
  readonly plan: readonly number[];
  readonly layers: readonly Layer[];
  readonly elementSize?: number;
  /** Equal cells along each entry of `plan`. */
  readonly divisions?: readonly number[];
  readonly cells: GroundCell;
  /** The elevation of the water table at the start. */
  readonly waterLevel: number;
  /** A pressure on the top that is part of the initial stress. */
  readonly surcharge: number;
  /** Where the mesh comes from a file. `plan` then need not start at 0, and `layers` is empty unless they are level. */
  readonly meshFile?: MeshFile;
  /** By material, where files give its properties cell by cell. */
  readonly grids?: ReadonlyMap<string, SoilGrid>;
}

export interface Condition {
  readonly support: (typeof SUPPORTS)[number];
  readonly flow: (typeof FLOWS)[number];
  /** On a drained face: the elevation to which water would rise, in place of the water table's. */
  readonly head?: number;
  /** At a dashpot: the ground outside, if it is not the soil at the face. */
  readonly beyond?: Soil;
}

/** One entry for each horizontal coordinate, absent where there is no limit. */
export type Ranges = readonly (Range | undefined)[];

export interface History {
  /** At a jump, `side` says which of the two values is meant. Before its stage begins, a load is zero. */
  readonly at: (time: number, side: 'before' | 'after') => number;
  /** Where the value jumps, the load's first instant aside. */
  readonly jumps: readonly number[];
  /** Where the slope is known to change. */
  readonly corners: readonly number[];
  /** Ascending times, close enough that straight lines between them follow the history. */
  readonly outline: readonly number[];
  /** The largest magnitude. */
  readonly peak: number;
}

interface LoadBase {
  /** Its place in the model file, for messages. */
  readonly path: string;
  readonly name?: string;
  /** The factor on its amount, against the time since the start of the run. */
  readonly history: History;
}

export interface FaceLoad extends LoadBase {
  readonly kind: 'pressure' | 'displacement' | 'inflow';
  /** Into the ground: Pa, m or m/s. */
  readonly amount: number;
  /** Boundaries by name, or the elevation of an inner plane. */
  readonly on: readonly string[] | { readonly elevation: number };
  readonly ranges: Ranges;
  readonly circle?: { readonly centre: readonly number[]; readonly radius: number };
  /** An embankment's share of the amount along x: pairs joined by straight lines, and zero outside them. */
  readonly profile?: readonly (readonly [x: number, share: number])[];
  readonly plate: boolean;
}

export interface PointLoad extends LoadBase {
  readonly kind: 'force' | 'explosion';
  readonly at: readonly number[];
  /** The force along each coordinate, or the one moment. */
  readonly amounts: readonly number[];
}

export interface Well extends LoadBase {
  readonly kind: 'well';
  /** Its horizontal coordinates. */
  readonly at: readonly number[];
  /** Elevations. */
  readonly screen: Range;
  /** Pumped out, m³/s. */
  readonly rate: number;
}

/** Throughout the ground. */
export interface VolumeLoad extends LoadBase {
  readonly kind: 'source' | 'bodyForce';
  /** The water brought in, 1/s; or the force along each coordinate, N/m³. */
  readonly amountsAt: (point: readonly number[]) => number[];
}

export type Load = FaceLoad | PointLoad | Well | VolumeLoad;

/** A box down from the original surface. */
export interface Patch {
  readonly path: string;
  /** The stage that brings it. */
  readonly stage: number;
  readonly ranges: Ranges;
  readonly depth: number;
}

export interface Pit extends Patch {
  readonly isFlooded: boolean;
}

export interface Drains extends Patch {
  /** The water that leaves a unit of ground for each unit of excess pressure, given its horizontal mobility. */
  readonly uptake: (mobility: number, depth: number) => number;
  readonly hasWellResistance: boolean;
}

export interface Motion {
  /** `within` moves a rigid base. Otherwise this is the motion of an outcrop, which is twice the upward wave. */
  readonly isWithin: boolean;
  /** The coordinate along which it moves. */
  readonly coordinate: number;
  /** In m/s and m. */
  readonly velocity: History;
  readonly displacement: History;
}

export type Goal =
  | { readonly kind: 'degreeBySettlement'; readonly value: number; readonly probe?: number }
  | { readonly kind: 'degreeByPressure' | 'excessPressure'; readonly value: number };

export interface Stage {
  readonly index: number;
  readonly name: string;
  readonly analysis: AnalysisKind;
  readonly start: number;
  /** With `until`, the longest that it may last. */
  readonly duration: number;
  readonly steps?: number;
  readonly until?: Goal;
  /** Every load that acts, those kept from earlier stages too; and so for pits and drains. */
  readonly loads: readonly Load[];
  readonly pits: readonly Pit[];
  readonly drains: readonly Drains[];
  /** The condition on every boundary. */
  readonly boundaries: Readonly<Record<string, Condition>>;
  readonly waterLevel: number;
  readonly motion?: Motion;
  /** Whether displacements "since the datum" count from its start. */
  readonly isDatum: boolean;
}

export interface Probe {
  readonly name: string;
  readonly at: readonly number[];
  /** Known once the ground is meshed. */
  readonly isInWater?: boolean;
}

/** A method's id with its options, which the registry checks. */
export interface MethodChoice {
  readonly id: string;
  readonly [option: string]: unknown;
}

export type MethodKind = 'formulation' | 'scheme' | 'solver';

/** Square to one coordinate. The ranges are along each coordinate, elevation last. */
export interface Plane {
  readonly axis: number;
  readonly at: number;
  readonly ranges: Ranges;
}

export interface Membrane {
  readonly path: string;
  readonly name: string;
  /** A plane, or the name of a group of inner facets. */
  readonly on: Plane | string;
  /** The flux for a unit of difference in pressure, m/(Pa·s). */
  readonly leakage: number;
  /** By how much the pressure in front exceeds that behind when nothing flows. */
  readonly osmoticPressure: number;
  /** The material in front. Without it, the front is the side of the greater coordinate. */
  readonly into?: string;
}

export interface Model {
  readonly title: string;
  readonly geometry: Geometry;
  readonly ground: Ground;
  /** The materials that layers use, in the order of first use. */
  readonly soils: readonly Soil[];
  readonly membranes: readonly Membrane[];
  readonly water: Water;
  readonly secondFluid?: SecondFluid;
  readonly initialStress: 'none' | 'k0' | 'gravity';
  /** The conditions before the first stage. */
  readonly boundaries: Stage['boundaries'];
  readonly stages: readonly Stage[];
  /** The stages again, once some have ended early: the given durations take the place of the first ones. */
  readonly restage: (durations: readonly number[]) => readonly Stage[];
  readonly probes: readonly Probe[];
  readonly output: { readonly times?: readonly number[]; readonly frames?: number; readonly envelopes: boolean };
  readonly method: Partial<Record<MethodKind, MethodChoice>> & { readonly stepTolerance: number };
  readonly warnings: readonly string[];
  /** Where it names a file that was not read. It can then be checked and shown, but not solved. */
  readonly unreadFile?: string;
}
