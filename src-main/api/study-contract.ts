// The calls for the queue, studies and monitoring readings. Types only; numbers are in SI units.
import type { QuantityId } from '../../core/model/quantities.ts';
import type { ModelId, RunId, RunStatus } from './contract.ts';
import type { BroughtFile } from './files-contract.ts';

export type StudyPlan =
  /** Every combination of the values, which are written as in a model: `{ path: 'materials.clay.E', values: ['5 MPa'] }`. */
  | {
      readonly kind: 'sweep';
      readonly parameters: readonly { readonly path: string; readonly values: readonly unknown[] }[];
    }
  | { readonly kind: 'schemes' }
  /** Three runs, halving cells and steps twice. */
  | { readonly kind: 'refine' };

export interface Extrapolation {
  readonly probe: string;
  readonly quantity: QuantityId;
  readonly time: number;
  /** From coarse to fine. */
  readonly values: readonly number[];
  /** All absent where the values do not converge steadily. `error` is that of the finest run. */
  readonly order?: number;
  readonly value?: number;
  readonly error?: number;
}

export interface Study {
  readonly id: number;
  readonly title: string;
  readonly plan: StudyPlan;
  /** A case has no run until it has been started or merged. */
  readonly cases: readonly { readonly label: string; readonly run?: RunId; readonly status?: RunStatus }[];
  /** Of a refinement whose runs are all done, at their end. */
  readonly extrapolations: readonly Extrapolation[];
}

export interface QueueEntry {
  readonly id: number;
  readonly title: string;
  readonly state: 'waiting' | 'running' | 'failed';
  readonly failure?: string;
}

/** What a readings file may leave open. A refusal's path names the option that settles it. */
export interface ReadingOptions {
  /** The heading of the values, where there are several columns of them. */
  readonly column?: string;
  readonly timeColumn?: string;
  readonly sheet?: string;
  readonly unit?: string;
  readonly timeUnit?: string;
  /** The date of the model's time zero, as 2024-03-01. */
  readonly start?: string;
  readonly dateOrder?: 'dmy' | 'mdy';
  readonly decimal?: 'point' | 'comma';
}

export interface Readings {
  readonly id: number;
  readonly name: string;
  readonly probe: string;
  readonly quantity: 'settlement' | 'excessPressure' | 'porePressure';
  readonly times: readonly number[];
  readonly values: readonly number[];
  readonly warnings: readonly string[];
}

export interface Forecast {
  readonly finalSettlement: number;
  /** The last reading as a share of the final settlement. */
  readonly degree: number;
  /** Asaoka's line: each settlement is `intercept + slope` times the one `interval` before it. */
  readonly intercept: number;
  readonly slope: number;
  readonly interval: number;
  readonly warnings: readonly string[];
}

export interface Fit {
  /** `value` is written as in the model; `relativeError` is one standard error, as a share of it. */
  readonly parameters: readonly {
    readonly path: string;
    readonly value: string | number;
    readonly relativeError: number;
  }[];
  readonly rootMeanSquare: number;
  /** The stored run of the fitted model. */
  readonly run: RunId;
  readonly warnings: readonly string[];
}

/** Queued work runs one piece at a time, and its runs announce themselves by events. */
export interface StudyCalls {
  /** With `continues`, only the stages that the model adds to that run are solved. */
  'queue/add': { in: { model: ModelId; continues?: RunId }; out: object };
  'queue/resume': { in: { run: RunId }; out: object };
  'queue/list': { in: object; out: readonly QueueEntry[] };
  /** Also dismisses an entry that failed. */
  'queue/cancel': { in: { entry: number }; out: object };
  /** Queues the cases; or, with `slurmFolder`, writes them there as a job array. */
  'study/start': { in: { model: ModelId; plan: StudyPlan; slurmFolder?: string }; out: Study };
  'study/list': { in: object; out: readonly Study[] };
  'project/merge': {
    in: { paths: readonly string[] };
    out: { added: readonly RunId[]; known: number; unfinished: number };
  };
  'readings/add': {
    in: { path: string | BroughtFile; probe: string; quantity: Readings['quantity']; options: ReadingOptions };
    out: Readings;
  };
  'readings/list': { in: object; out: readonly Readings[] };
  'readings/delete': { in: { id: number }; out: object };
  /** `from` is the time since when the load has been constant. */
  'readings/forecast': { in: { id: number; from?: number }; out: Forecast };
  /** Queued; answers when the fit has ended. */
  'readings/fit': { in: { id: number; model: ModelId; paths: readonly string[] }; out: Fit };
}
