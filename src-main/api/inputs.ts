import { z } from 'zod';
import { isRecord } from '../system/files.ts';
import type { AllCalls } from './calls.ts';
import type { PathPurpose } from './contract.ts';
import { PATH_REQUESTS } from './dialogs.ts';
import { broughtFile, filesInputs } from './files-handlers.ts';
import { viewsInputs } from './views-handlers.ts';

const object = z.strictObject;
const nothing = object({});
const id = z.int().positive();
const path = z.string().regex(/^[^\0]+$/, 'give a path.');
const purpose = z.enum(Object.keys(PATH_REQUESTS) as PathPurpose[]);
const text = z.string();
const model = z.custom(isRecord, 'a model is one object in { }.');
const window = text.optional();
const parameters = z.array(object({ path: text, values: z.array(z.unknown()).min(1, 'give at least one value.') }));
const plan = z.discriminatedUnion('kind', [
  object({ kind: z.literal('sweep'), parameters: parameters.min(1, 'choose at least one parameter.') }),
  object({ kind: z.literal('schemes') }),
  object({ kind: z.literal('refine') }),
]);
const readingOptions = object({
  column: text,
  timeColumn: text,
  sheet: text,
  unit: text,
  timeUnit: text,
  start: text,
  dateOrder: z.enum(['dmy', 'mdy']),
  decimal: z.enum(['point', 'comma']),
}).partial();

export const INPUTS: { readonly [Name in keyof AllCalls]: z.ZodType<AllCalls[Name]['in']> } = {
  'app/state': nothing,
  'app/methods': nothing,
  'app/examples': nothing,
  'dialog/suggest': object({ purpose, name: z.string() }),
  'dialog/choose': object({ purpose, suggestion: z.string() }),
  'project/open': object({ path, create: z.boolean() }),
  'project/titleBlock': nothing,
  'project/setTitleBlock': object({ jobNumber: text, client: text, author: text, checker: text }),
  'project/merge': object({ paths: z.array(path) }),
  'model/list': object({ window }),
  'model/add': z.union([
    object({ window, example: z.string() }),
    object({ window, path }),
    object({ window, input: model }),
  ]),
  'model/delete': object({ id }),
  'model/save': object({ window, id, input: model }),
  'model/check': object({ input: z.unknown() }),
  'run/cancel': object({ run: id }),
  'run/list': nothing,
  'run/label': object({
    run: id,
    name: text.optional(),
    tags: z.array(text).optional(),
    notes: text.optional(),
    addedProbes: z.array(z.array(z.number())).optional(),
  }),
  'run/delete': object({ run: id }),
  'queue/add': object({ model: id, continues: id.optional() }),
  'queue/resume': object({ run: id }),
  'queue/list': nothing,
  'queue/cancel': object({ entry: id }),
  'study/start': object({ model: id, plan, slurmFolder: path.optional() }),
  'study/list': nothing,
  'readings/add': object({
    path: z.union([path, broughtFile]),
    probe: text,
    quantity: z.enum(['settlement', 'excessPressure', 'porePressure']),
    options: readingOptions,
  }),
  'readings/list': nothing,
  'readings/delete': object({ id }),
  'readings/forecast': object({ id, from: z.number().optional() }),
  'readings/fit': object({ id, model: id, paths: z.array(text).min(1, 'choose at least one parameter.') }),
  'run/input': object({ run: id }),
  'verify/list': nothing,
  'verify/start': object({ cases: z.array(text) }),
  'verify/cancel': nothing,
  ...viewsInputs,
  ...filesInputs,
};
