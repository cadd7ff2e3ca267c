// Everything that passes between the window and the main process. Types only: the window imports nothing else here.
import type { MethodAdvice, MethodInfo } from '../../core/analysis/method-info.ts';
import type { InputIssue } from '../../core/model/errors.ts';
import type { QuantityId } from '../../core/model/quantities.ts';
import type { ModelInput } from '../../core/model/schema.ts';
import type { Geometry } from '../../core/model/types.ts';
import type { Progress, RunSetup, RunStats } from '../../core/results/types.ts';

export type ModelId = number;
export type RunId = number;
export type RunStatus = 'running' | 'done' | 'failed' | 'cancelled' | 'interrupted';

export interface AppState {
  readonly version: string;
  /** Whether `dialog/choose` shows the system's dialogs; otherwise the window asks for a path itself. */
  readonly hasDialogs: boolean;
  readonly project: { readonly path: string; readonly name: string };
  readonly recentProjects: readonly string[];
}

export interface Example {
  readonly id: string;
  readonly title: string;
  readonly geometry: Geometry;
  readonly isDynamic: boolean;
}

/** A model as last edited. It may have faults: editing loses nothing. */
export interface StoredModel {
  readonly id: ModelId;
  readonly input: ModelInput;
}

export interface ModelCheck {
  readonly issues: readonly InputIssue[];
  /** Absent while the model has faults. */
  readonly setup?: RunSetup;
  /** Empty while the model cannot be read. */
  readonly methods: readonly MethodAdvice[];
  /** A newer check has cut this one short: its answer says nothing about the model. */
  readonly isSuperseded?: true;
}

export interface RunSummary {
  readonly id: RunId;
  readonly model?: ModelId;
  readonly title: string;
  readonly geometry: Geometry;
  readonly status: RunStatus;
  /** ISO 8601. */
  readonly startedAt: string;
  readonly version: string;
  readonly setup: RunSetup;
  /** The times of the frames stored so far. */
  readonly frameTimes: readonly number[];
  readonly warnings: readonly string[];
  readonly failure?: string;
  /** Present once the solver has ended by itself. */
  readonly stats?: RunStats & { readonly wallSeconds: number; readonly peakMemoryBytes: number };
}

/** One quantity at every step, in SI units. */
export interface Series {
  readonly times: readonly number[];
  /** By probe, in the order of the set-up. */
  readonly probes: readonly { readonly name: string; readonly values: readonly number[] }[];
}

export interface BalanceSeries {
  readonly times: readonly number[];
  /** By term, in the order of the set-up's balance. */
  readonly terms: readonly (readonly number[])[];
}

export interface Comparison {
  readonly runs: readonly [RunSummary, RunSummary];
  /** Values as written; absent where a model lacks the key. */
  readonly input: readonly { readonly path: string; readonly a?: unknown; readonly b?: unknown }[];
  /** For each probe that both runs have: where in their common time they differ most, in SI units. */
  readonly results: readonly {
    readonly probe: string;
    readonly quantity: QuantityId;
    readonly time: number;
    readonly a: number;
    readonly b: number;
    /** The difference as a share of the larger peak of the two series. */
    readonly relative: number;
  }[];
  readonly cost: readonly { readonly key: string; readonly label: string; readonly a?: number; readonly b?: number }[];
}

export type ExportFormat = 'vtk' | 'csv' | 'xlsx';
export type ReportFormat = 'pdf' | 'docx' | 'html';
export type PathPurpose = 'open-project' | 'new-project' | 'open-model' | ExportFormat | ReportFormat;

/** `POST api/NAME` with the input as JSON. The answer is the output as JSON, or an `ApiFailure` with status 4xx or 5xx. */
export interface Calls {
  'app/state': { in: object; out: AppState };
  'app/methods': { in: object; out: readonly MethodInfo[] };
  'app/examples': { in: object; out: readonly Example[] };
  /** A free path beside the project, to offer in a dialog. */
  'dialog/suggest': { in: { purpose: PathPurpose; name: string }; out: { path: string } };
  /** No path means that the user cancelled. */
  'dialog/choose': { in: { purpose: PathPurpose; suggestion: string }; out: { path?: string } };
  'project/open': { in: { path: string; create: boolean }; out: AppState };
  'model/list': { in: object; out: readonly StoredModel[] };
  'model/add': { in: { example: string } | { path: string }; out: StoredModel };
  'model/save': { in: { id: ModelId; input: unknown }; out: object };
  'model/check': { in: { input: unknown }; out: ModelCheck };
  /** Answers once the model has passed its checks and the run is stored as running. */
  'run/start': { in: { model: ModelId }; out: RunSummary };
  'run/cancel': { in: { run: RunId }; out: object };
  'run/list': { in: object; out: readonly RunSummary[] };
  'run/input': { in: { run: RunId }; out: ModelInput };
  'run/series': { in: { run: RunId; quantity: QuantityId }; out: Series };
  'run/balance': { in: { run: RunId }; out: BalanceSeries };
  'run/compare': { in: { a: RunId; b: RunId }; out: Comparison };
  /** The least and greatest value on the surface over all frames, and the largest displacement. */
  'run/range': { in: { run: RunId; quantity: QuantityId }; out: { low: number; high: number; displacement: number } };
  /** For VTK the path is a folder. Without `overwrite`, an existing file gives the failure `exists`. */
  'run/export': { in: { run: RunId; format: ExportFormat; path: string; overwrite: boolean }; out: { path: string } };
  'run/report': { in: { runs: readonly RunId[]; path: string; overwrite: boolean }; out: { path: string } };
}

/** `POST api/NAME` with the input as JSON. The answer is a count of arrays, each one's length, then the arrays in the
 * order below; every number takes four bytes, little-endian. */
export interface BinaryCalls {
  /** The outside of the body in the axes x y z. A column is drawn as a strip; a section lies in the plane y = 0. */
  'run/surface': {
    in: { run: RunId };
    out: [positions: Float32Array, triangles: Uint32Array, cellEdges: Uint32Array];
  };
  /** One value in SI units, and one displacement (x y z), for each vertex of the surface. */
  'run/field': {
    in: { run: RunId; frame: number; quantity: QuantityId };
    out: [values: Float32Array, displacements: Float32Array];
  };
}

export interface ApiFailure {
  readonly code: 'bad-input' | 'exists' | 'not-found' | 'internal';
  readonly message: string;
  readonly issues: readonly InputIssue[];
}

/** `GET api/events` streams these, one JSON value a line. */
export type AppEvent =
  | { readonly type: 'progress'; readonly run: RunId; readonly progress: Progress }
  | { readonly type: 'run'; readonly run: RunSummary }
  | { readonly type: 'project'; readonly state: AppState };
