import type { AllCalls } from './calls.ts';
import type { Workspace } from './workspace.ts';

export type Handlers<Names extends keyof AllCalls> = {
  readonly [Name in Names]: (
    input: AllCalls[Name]['in'],
    workspace: Workspace,
  ) => AllCalls[Name]['out'] | Promise<AllCalls[Name]['out']>;
};
