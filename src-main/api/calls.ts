// Every call that the window can make, and every event that it can hear.
import type { MethodInfo } from '../../core/analysis/method-info.ts';
import type { ModelInput } from '../../core/model/schema.ts';
import type { Progress } from '../../core/results/types.ts';
import type {
  AppState,
  Example,
  FromWindow,
  ModelCheck,
  ModelId,
  PathPurpose,
  RunId,
  RunLabel,
  RunSummary,
  Saved,
  StoredModel,
  TitleBlock,
} from './contract.ts';
import type { FileCalls } from './files-contract.ts';
import type { QueueEntry, StudyCalls } from './study-contract.ts';
import type { VerificationCalls } from './verification-contract.ts';
import type { ViewBinaryCalls, ViewCalls } from './views-contract.ts';

/** `POST api/NAME` with the input as JSON. The answer is the output as JSON, or an `ApiFailure` with status 4xx or 5xx. */
export interface Calls extends FileCalls, StudyCalls, VerificationCalls, ViewCalls {
  'app/state': { in: object; out: AppState };
  'app/methods': { in: object; out: readonly MethodInfo[] };
  'app/examples': { in: object; out: readonly Example[] };
  /** A free path beside the project, to offer in a dialog. */
  'dialog/suggest': { in: { purpose: PathPurpose; name: string }; out: { path: string } };
  /** No path means that the user cancelled. */
  'dialog/choose': { in: { purpose: PathPurpose; suggestion: string }; out: { path?: string } };
  'project/open': { in: { path: string; create: boolean }; out: AppState };
  'project/titleBlock': { in: object; out: TitleBlock };
  'project/setTitleBlock': { in: TitleBlock; out: object };
  'model/list': { in: FromWindow; out: readonly StoredModel[] };
  /** `input` serves for a starter model or a duplicate. A model is renamed by saving it with another title. */
  'model/add': { in: FromWindow & ({ example: string } | { path: string } | { input: unknown }); out: StoredModel };
  /** Its runs stay. */
  'model/delete': { in: { id: ModelId }; out: object };
  'model/save': { in: FromWindow & { id: ModelId; input: unknown }; out: Saved };
  'model/check': { in: { input: unknown }; out: ModelCheck };
  'run/cancel': { in: { run: RunId }; out: object };
  'run/list': { in: object; out: readonly RunSummary[] };
  'run/label': { in: { run: RunId } & Partial<RunLabel>; out: RunSummary };
  'run/delete': { in: { run: RunId }; out: object };
  'run/input': { in: { run: RunId }; out: ModelInput };
}

/** `POST api/NAME` with the input as JSON. The answer is a count of arrays, each one's length, then the arrays in the
 * order of the call's type; every number takes four bytes, little-endian. */
export type BinaryCalls = ViewBinaryCalls;

/** `GET api/events` streams these, one JSON value a line. */
export type AppEvent =
  | { readonly type: 'progress'; readonly run: RunId; readonly progress: Progress }
  /** The steps since the last such event, thinned. Values by probe, then by quantity in the order of the set-up, then by time. */
  | {
      readonly type: 'records';
      readonly run: RunId;
      readonly times: readonly number[];
      readonly probes: readonly (readonly (readonly number[])[])[];
    }
  | { readonly type: 'queue'; readonly entries: readonly QueueEntry[] }
  | { readonly type: 'run'; readonly run: RunSummary }
  | { readonly type: 'verification' }
  | { readonly type: 'project'; readonly state: AppState };

export type AllCalls = Calls & BinaryCalls;
