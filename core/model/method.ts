// What every formulation, scheme and solver states about itself.
import { z } from 'zod';
import { oneOf, parseWith, record } from './fields.ts';
import type { Model } from './types.ts';

type OptionValue = number | boolean | string;

export interface Option<Value extends OptionValue> {
  readonly label: string;
  readonly description: string;
  readonly type: 'number' | 'integer' | 'boolean' | 'choice';
  readonly choices?: readonly string[];
  readonly default: Value | ((model: Model) => Value);
  /** The least and greatest number allowed. */
  readonly range?: readonly [number, number];
}

export type Options = Record<string, OptionValue>;

export interface Verdict {
  /** Why the method does not apply, and what to use instead. */
  readonly refusal?: string;
  readonly warnings?: readonly string[];
}

export interface Method<Product, Own extends Options = Options> {
  readonly id: string;
  readonly title: string;
  /** One sentence on what it does and when to use it. */
  readonly summary: string;
  readonly citation: string;
  readonly options: { readonly [Key in keyof Own]: Option<Own[Key]> };
  /**
   * Words by which methods find their partners: a scheme needs some that its formulation offers, and a solver some that
   * either offers. The common ones are listed in docs/architecture.md.
   */
  readonly offers?: readonly string[];
  readonly needs?: readonly string[];
  /** For a scheme or a solver, `model.method.formulation` is filled in. */
  check(model: Model, options: Own): Verdict;
  create(options: Own): Product;
}

export const isDynamic = (model: Model): boolean => model.stages.some((stage) => stage.analysis === 'dynamic');

function schemaOf({ type, choices, range: [least, most] = [-Infinity, Infinity] }: Option<OptionValue>): z.ZodType {
  if (choices) return oneOf('choice', choices as [string, ...string[]]);
  if (type === 'boolean') return z.boolean();
  const message = `this must be a ${type === 'integer' ? 'whole ' : ''}number from ${least} to ${most}.`;
  return z.number().refine((x) => x >= least && x <= most && (type === 'number' || Number.isInteger(x)), message);
}

/** The options as given, checked, with the defaults filled in. */
export function resolveOptions(method: Method<unknown>, given: object, model: Model, path: readonly string[]): Options {
  const options = Object.entries(method.options);
  const schema = record(Object.fromEntries(options.map(([key, option]) => [key, schemaOf(option).optional()])));
  const parsed = parseWith(schema, given, path) as Partial<Options>;
  return Object.fromEntries(
    options.map(([key, { default: usual }]) => [
      key,
      parsed[key] ?? (typeof usual === 'function' ? usual(model) : usual),
    ]),
  );
}
