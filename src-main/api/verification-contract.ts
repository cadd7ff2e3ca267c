// The calls of the verification page. Types only.
import type { Check, VerificationCase } from '../../core/verification/check.ts';

export interface Verdict {
  readonly passed: boolean;
  readonly checks: readonly Check[];
  /** Why the case gave no checks. */
  readonly failure?: string;
}

export type CaseState = 'not run' | 'waiting' | 'running' | 'cancelled' | 'passed' | 'failed';

export interface ListedCase extends Omit<VerificationCase, 'run'>, Partial<Omit<Verdict, 'passed'>> {
  readonly state: CaseState;
}

/** Verdicts are about the program, not a project, and last until it closes. */
export interface VerificationCalls {
  'verify/list': { in: object; out: readonly ListedCase[] };
  /** Queues the cases as one piece of work. Each change of a state is announced by an event. */
  'verify/start': { in: { cases: readonly string[] }; out: object };
  'verify/cancel': { in: object; out: object };
}
