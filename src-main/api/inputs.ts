import { z } from 'zod';
import { QUANTITIES, type QuantityId } from '../../core/model/quantities.ts';
import { isRecord } from '../system/files.ts';
import type { BinaryCalls, Calls, PathPurpose } from './contract.ts';
import { PATH_REQUESTS } from './dialogs.ts';

export type AllCalls = Calls & BinaryCalls;

const object = z.strictObject;
const nothing = object({});
const id = z.int().positive();
const path = z.string().regex(/^[^\0]+$/, 'give a path.');
const quantity = z.enum(Object.keys(QUANTITIES) as QuantityId[]);
const purpose = z.enum(Object.keys(PATH_REQUESTS) as PathPurpose[]);
const overwrite = z.boolean();

export const INPUTS: { readonly [Name in keyof AllCalls]: z.ZodType<AllCalls[Name]['in']> } = {
  'app/state': nothing,
  'app/methods': nothing,
  'app/examples': nothing,
  'dialog/suggest': object({ purpose, name: z.string() }),
  'dialog/choose': object({ purpose, suggestion: z.string() }),
  'project/open': object({ path, create: z.boolean() }),
  'model/list': nothing,
  'model/add': z.union([object({ example: z.string() }), object({ path })]),
  'model/save': object({ id, input: z.custom(isRecord, 'a model is one object in { }.') }),
  'model/check': object({ input: z.unknown() }),
  'run/start': object({ model: id }),
  'run/cancel': object({ run: id }),
  'run/list': nothing,
  'run/input': object({ run: id }),
  'run/series': object({ run: id, quantity }),
  'run/balance': object({ run: id }),
  'run/compare': object({ a: id, b: id }),
  'run/range': object({ run: id, quantity }),
  'run/export': object({ run: id, format: z.enum(['vtk', 'csv', 'xlsx']), path, overwrite }),
  'run/report': object({ runs: z.array(id).min(1, 'choose at least one run.'), path, overwrite }),
  'run/surface': object({ run: id }),
  'run/field': object({ run: id, frame: z.int().nonnegative(), quantity }),
};
