// What every formulation, scheme and solver states about itself.
import { z } from 'zod';
import { parseWith, record } from './fields.ts';
import type { Model } from './types.ts';

export interface Option<Value extends number | boolean> {
  readonly label: string;
  readonly description: string;
  readonly type: 'number' | 'integer' | 'boolean';
  readonly default: Value | ((model: Model) => Value);
  /** The least and greatest number allowed. */
  readonly range?: readonly [number, number];
}

export type Options = Record<string, number | boolean>;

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
  check(model: Model, options: Own): Verdict;
  create(options: Own): Product;
}

export const isDynamic = (model: Model): boolean => model.stages.some((stage) => stage.analysis === 'dynamic');

function schemaOf({ type, range: [least, most] = [-Infinity, Infinity] }: Option<number | boolean>): z.ZodType {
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
