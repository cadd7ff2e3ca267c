import type { MethodKind } from '../model/types.ts';

/** One option of a method, as a form shows it. */
export interface OptionInfo {
  readonly key: string;
  readonly label: string;
  readonly description: string;
  readonly type: 'number' | 'integer' | 'boolean' | 'choice';
  readonly choices?: readonly string[];
  /** Absent where the default depends on the model, as the description then says. */
  readonly default?: number | boolean | string;
}

export interface MethodInfo {
  readonly id: string;
  readonly kind: MethodKind;
  readonly title: string;
  /** One sentence on what it does and when to use it. */
  readonly summary: string;
  readonly citation: string;
  readonly options: readonly OptionInfo[];
}

/** Whether a method suits a given model. */
export interface MethodAdvice extends MethodInfo {
  /** Whether it is the one used when the model names none. */
  readonly isDefault: boolean;
  /** Why it does not apply, if it does not. */
  readonly refusal?: string;
}
