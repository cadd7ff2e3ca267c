// What a run produces. All of it is plain data in SI units, so that it can be stored and sent between processes.
import type { Mesh } from '../mesh/mesh.ts';
import type { QuantityId, ScalarField } from '../model/quantities.ts';
import type { AnalysisKind, Geometry, MethodChoice, MethodKind, Model, Probe, Soil } from '../model/types.ts';

/** All that is needed to turn a frame into stresses, strains and fluxes. */
export interface Domain {
  readonly geometry: Geometry;
  readonly mesh: Mesh;
  /** By region. Several may be of one material, which they then share their name with. */
  readonly soils: readonly Soil[];
  readonly initial?: InitialState;
  readonly waterDensity?: number;
}

/** The ground at rest. */
export interface InitialState {
  /** With `none`, stresses and pore pressures are changes only. */
  readonly stress: Model['initialStress'];
  readonly waterLevel: number;
  readonly waterWeight: number;
  /** Elevations downward, with the total vertical stress at each. */
  readonly overburden: readonly (readonly [elevation: number, stress: number])[];
}

export type FieldName =
  | 'displacement'
  | 'excessPressure'
  | 'velocity'
  | 'fluidVelocity'
  // The displacement when the datum stage began, and the one by which gravity settled the ground before the run.
  | 'datumDisplacement'
  | 'initialDisplacement'
  | 'envelope'
  // Stored only where it cannot be had from the strain.
  | 'effectiveStress'
  // In place of the stiffness times the strain, for elements that have a stress of their own.
  | 'stressChange'
  // In place of Darcy's law on the pressure, for elements that have a flux of their own; along the coordinates.
  | 'darcyFlux'
  // With inertia, Darcy's law needs these.
  | 'fluidAcceleration'
  | 'acceleration'
  | ScalarField;

export interface NodalField {
  /** Every node of the mesh; only the cells' corners, in the same order; or each cell's own corners, cell after cell. */
  readonly on: 'nodes' | 'corners' | 'cells';
  readonly components: number;
  readonly values: Float64Array;
}

/** The solution at an output time. */
export interface Frame {
  readonly time: number;
  readonly stage: number;
  /** The excess pressure counts from the hydrostatic one below this elevation. */
  readonly waterLevel?: number;
  /** Where the mesh adapts: this frame's own. */
  readonly mesh?: Mesh;
  readonly fields: Readonly<Partial<Record<FieldName, NodalField>>>;
}

/** The domain that a frame's fields lie on. */
export const domainOf = (domain: Domain, { mesh }: Pick<Frame, 'mesh'>): Domain =>
  mesh ? { ...domain, mesh } : domain;

/** The methods that ran, with every option filled in. Where `auto` was asked for, `solver` is the one it picked. */
export type ResolvedMethod = Readonly<Record<MethodKind, MethodChoice>>;

/** What a balance counts. In an exact solution, the terms after the first add up to the first. */
export interface BalanceKind {
  readonly id: 'fluid-mass' | 'energy';
  readonly title: string;
  /** Per square metre for a column and per metre in plane strain. */
  readonly unit: string;
  readonly terms: readonly string[];
}

export interface StageTimes {
  readonly name: string;
  readonly analysis: AnalysisKind;
  readonly start: number;
  readonly duration: number;
  /** For a stage that runs until a goal: the goal in words, and once it has run, whether it got there. */
  readonly goal?: string;
  readonly isReached?: boolean;
}

/** What is known of a run before its first step. */
export interface RunSetup {
  /** Of the first stage. In a run with both dynamic and other stages, `otherMethod` is that of the other kind. */
  readonly method: ResolvedMethod;
  readonly otherMethod?: ResolvedMethod;
  /** The forces that the initial stress leaves unbalanced, as a share of the ground's weight. */
  readonly initialImbalance?: number;
  /** Whether the mesh changes between frames. The sizes below are then those at the start. */
  readonly adapts?: boolean;
  readonly hasFreeWater?: boolean;
  /** Whether every stage has equal steps, given or of its scheme's choosing. */
  readonly hasEqualSteps?: boolean;
  readonly unknowns: number;
  readonly nodes: number;
  readonly cells: Readonly<Record<string, number>>;
  /** As planned: a stage that runs until a goal may end sooner, and then moves those after it. */
  readonly stages: readonly StageTimes[];
  /** Rough, from the size of the mesh. */
  readonly estimate: { readonly memoryBytes: number; readonly diskBytes: number };
  readonly outputTimes: readonly number[];
  readonly probes: readonly Probe[];
  /** What the probes record and the frames can show. */
  readonly quantities: readonly QuantityId[];
  readonly balance: BalanceKind;
  readonly warnings: readonly string[];
}

/** One state of the run. The first is at rest; a load applied at once adds a second record at the same time. */
export interface StepRecord {
  readonly time: number;
  readonly stage: number;
  /** Whether a frame goes with it. */
  readonly isOutput: boolean;
  /** By probe, then by quantity, in the order of the set-up. */
  readonly probes: readonly (readonly number[])[];
  /** Totals since the start, in the order of the balance's terms. */
  readonly balance: readonly number[];
  readonly linearIterations: number;
  readonly couplingIterations: number;
  /** The largest true relative residual among the step's solves. */
  readonly residual: number;
  /** What the methods say of this step, by its name for people. */
  readonly measures?: Readonly<Record<string, number>>;
}

export interface RunStats {
  readonly steps: number;
  readonly rejectedSteps: number;
  readonly factorisations: number;
  readonly linearSolves: number;
  readonly linearIterations: number;
  readonly couplingIterations: number;
  /** The solves of each set of fields, as "u" or "u, p". */
  readonly solvesOf?: Readonly<Record<string, number>>;
  /** The extreme of each of the steps' measures. */
  readonly measures?: Readonly<Record<string, number>>;
  /** Of the iterative solve that took longest. */
  readonly residualHistory?: readonly number[];
  readonly largestResidual: number;
  /** The largest gap in the balance, as a share of its largest term. */
  readonly balanceError: number;
  readonly threads: number;
  /** The times from which it went on after being stopped. */
  readonly resumedAt?: readonly number[];
  /** Seconds by phase. */
  readonly phases: Readonly<Record<string, number>>;
}

export interface RunOutcome {
  readonly status: 'done' | 'failed';
  /** Why it failed: the place, the cause and the remedy. */
  readonly failure?: string;
  /** Those of the set-up, and any raised while solving. */
  readonly warnings: readonly string[];
  readonly stats: RunStats;
  /** The stages that ran to their end, as long as they really lasted. */
  readonly stages: readonly StageTimes[];
}

/** All that a later run needs to go on from the end of this one: numbers and Float64Arrays, in plain objects. */
export interface Checkpoint {
  /** Of the stages that have run. */
  readonly durations: readonly number[];
  /** How many stages shaped the mesh, and its number of nodes. */
  readonly meshedStages: number;
  readonly nodes: number;
  readonly solution: object;
}

/** All that a run needs to go on from one of its steps as if unbroken, as plain data. */
export interface ResumePoint {
  readonly time: number;
  /** What the run has taken so far. */
  readonly seconds: number;
  readonly state: object;
}

export interface Progress {
  /** From 0 to 1. */
  readonly fraction: number;
  readonly time: number;
  /** What is being done, for people. */
  readonly activity: string;
}

/** Called synchronously while solving. Every value handed over is finite, and the receiver's to keep. */
export interface RunObserver {
  readonly progress?: (progress: Progress) => void;
  readonly step?: (record: StepRecord) => void;
  readonly frame?: (frame: Frame) => void;
  /** Called at the end of a run that is done. `prepareAnalysis` continues from it. */
  readonly checkpoint?: (checkpoint: Checkpoint) => void;
  /** Offers a point after the records and frames so far. Parts of it change with the next step, so copy it at once. */
  readonly resumePoint?: (take: () => ResumePoint) => void;
}
