// The data that pass between the window and the main process. The window imports only types from this folder.
import type { MethodAdvice } from '../../core/analysis/method-info.ts';
import type { InputIssue } from '../../core/model/errors.ts';
import type { QuantityId } from '../../core/model/quantities.ts';
import type { ModelInput } from '../../core/model/schema.ts';
import type { Geometry } from '../../core/model/types.ts';
import type { RunSetup, RunStats, StageTimes } from '../../core/results/types.ts';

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
  readonly description?: string;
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
  /** The distinct coordinates of the cells' corners along each axis, ascending, elevation last. */
  readonly gridLines?: readonly (readonly number[])[];
  /** Empty while the model cannot be read. */
  readonly methods: readonly MethodAdvice[];
  /** A newer check has cut this one short: its answer says nothing about the model. */
  readonly isSuperseded?: true;
}

export interface TitleBlock {
  readonly jobNumber: string;
  readonly client: string;
  readonly author: string;
  readonly checker: string;
}

/** What people write about a run. It can be edited, though the run never changes. */
export interface RunLabel {
  readonly name: string;
  readonly tags: readonly string[];
  readonly notes: string;
  /** The places of the probes added after the run, in the model's own coordinates. */
  readonly addedProbes?: readonly (readonly number[])[];
}

export interface RunSummary extends RunLabel {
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
  /** The stages that ran to their end, as long as they really lasted. A goal was crossed at start + duration. */
  readonly stages: readonly StageTimes[];
  /** The run from whose end this one went on. */
  readonly continues?: RunId;
  /** For a run that was stopped and can be resumed: the time from which it would go on. */
  readonly resumableFrom?: number;
  /** Whether its model now differs from its input, in more than title and description. */
  readonly isModelChanged: boolean;
  /** Present once the solver has ended by itself. */
  readonly stats?: RunStats & { readonly wallSeconds: number; readonly peakMemoryBytes: number };
}

export interface FromWindow {
  /** Any text that tells this window from others on the same host. */
  readonly window?: string;
}

export interface Saved {
  /** Where another window or process had changed or deleted the model: the edits, now a model of their own, and its version. */
  readonly clash?: { readonly copy: StoredModel; readonly theirs?: StoredModel };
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
export type PathPurpose =
  'open-project' | 'new-project' | 'open-model' | 'merge' | 'slurm' | ExportFormat | ReportFormat;

export interface ApiFailure {
  readonly code: 'bad-input' | 'exists' | 'not-found' | 'internal';
  readonly message: string;
  readonly issues: readonly InputIssue[];
}
