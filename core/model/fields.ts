// The building blocks of the model's schema, each with messages in an engineer's words.
import { z } from 'zod';
import { formatPath, InputError } from './errors.ts';
import { unknownName } from './nearest.ts';
import { type Dimension, parseQuantity } from './units.ts';

/** A number in SI units, or a string with its unit. */
type QuantityInput = number | string;
type Field<Out, In> = z.ZodType<Out, In>;

export function quantity(dimension: Dimension): Field<number, QuantityInput> {
  return z.custom<QuantityInput>().transform((input, context) => {
    const parsed = parseQuantity(input, dimension);
    if ('value' in parsed) return parsed.value;
    context.issues.push({ code: 'custom', message: parsed.problem, input });
    return z.NEVER;
  });
}

export function positive(dimension: Dimension): Field<number, QuantityInput> {
  return quantity(dimension).refine((value) => value > 0, 'this must be greater than zero.');
}

export function count(most: number): z.ZodNumber {
  const message = `this must be a whole number from 1 to ${most}.`;
  return z.number(message).refine((value) => Number.isInteger(value) && value >= 1 && value <= most, message);
}

export function oneOf<const T extends readonly string[]>(kind: string, names: T): Field<T[number], T[number]> {
  return z.custom<T[number]>((input) => names.includes(input as string), {
    error: ({ input }) =>
      typeof input === 'string' ? unknownName(kind, input, names) : `give one of: ${names.join(', ')}.`,
  });
}

/** An object that refuses unknown keys and names the nearest known one. */
export function record<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? issue.keys.map((key) => unknownName('key', key, Object.keys(shape))).join(' ')
        : undefined,
  }) as z.ZodObject<Shape, z.core.$strict>;
}

function describeIssue(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code !== 'invalid_type') return undefined;
  const nouns: Record<string, string> = {
    string: 'text in quotes',
    number: 'a plain number, without quotes or unit',
    boolean: 'true or false',
    array: 'a list in [ ]',
    tuple: 'a list in [ ]',
  };
  const expected = nouns[issue.expected] ?? 'an object in { }';
  return issue.input === undefined ? `this is missing. Give ${expected}.` : `this must be ${expected}.`;
}

/** A choice of two forms, made by looking at the input, so that the message is about the form that was meant. */
export function either<A extends z.ZodType, B extends z.ZodType>(
  isFirst: (input: unknown) => boolean,
  first: A,
  second: B,
): Field<z.output<A> | z.output<B>, z.input<A> | z.input<B>> {
  return z.custom<z.input<A> | z.input<B>>().transform((input, context) => {
    const parsed = (isFirst(input) ? first : second).safeParse(input, { error: describeIssue });
    if (parsed.success) return parsed.data as z.output<A> | z.output<B>;
    for (const { message, path } of parsed.error.issues) context.issues.push({ code: 'custom', message, path, input });
    return z.NEVER;
  });
}

export const isText = (input: unknown): input is string => typeof input === 'string';

/** Parses, or throws every fault with its place below `path`. */
export function parseWith<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
  path: readonly PropertyKey[] = [],
): z.output<Schema> {
  const parsed = schema.safeParse(input, { error: describeIssue });
  if (parsed.success) return parsed.data;
  // A misspelt key explains the missing one, so it comes first.
  const rank = (issue: z.core.$ZodIssue): number => (issue.code === 'unrecognized_keys' ? 0 : 1);
  const issues = parsed.error.issues.toSorted((a, b) => rank(a) - rank(b)).slice(0, 20);
  throw new InputError(issues.map((issue) => ({ path: formatPath([...path, ...issue.path]), message: issue.message })));
}
