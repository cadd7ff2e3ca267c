// The keys by which a model names files.
import { z } from 'zod';
import { count, either, isText, oneOf, positive, quantity, record } from './fields.ts';

const MOST_GRID_CELLS = 10_000_000;

const file = z.string().min(1, 'name the file.');
const length = quantity('length');
const column = either(isText, z.string(), count(100_000));

/** Written by the program: the SHA-256 of each file, by the name that the model has for it. */
export const filePins = z.record(z.string(), z.string().regex(/^[0-9a-f]{64}$/, 'this is not a checksum. Remove it.'));

export const historyFile = record({
  file,
  sheet: z.string().optional(),
  column: column.optional(),
  timeColumn: column.optional(),
  timeUnit: z.string().optional(),
  dt: positive('time').optional(),
  start: z.string().optional(),
  dateOrder: oneOf('date order', ['dmy', 'mdy']).optional(),
  decimal: oneOf('decimal mark', ['point', 'comma']).optional(),
});

export const gridFile = record({
  file,
  grid: z.array(count(MOST_GRID_CELLS)),
  unit: z.string().optional(),
  keyword: either(
    isText,
    z.string(),
    z.array(z.string()).length(3, 'give one keyword, or three for x y z.'),
  ).optional(),
  part: count(MOST_GRID_CELLS).optional(),
  rows: oneOf('order of rows', ['downward', 'upward']).optional(),
});

export const GRID_KEYS = [
  ...(['permeability', 'k', 'kh', 'kv', 'cv', 'porosity'] as const),
  ...(['E', 'nu', 'K', 'G', 'lambda', 'mv', 'Vs', 'Eh', 'Ev', 'Gv'] as const),
];
export type GridKey = (typeof GRID_KEYS)[number];

export const gridFiles = record(
  Object.fromEntries(GRID_KEYS.map((key) => [key, gridFile])) as Record<GridKey, typeof gridFile>,
).partial();

const span = either(
  Array.isArray,
  z
    .tuple([length, length], 'give one coordinate, or a range [from, to].')
    .refine(([from, to]) => from <= to, 'give the smaller coordinate first.'),
  length,
);

export const meshFile = record({
  file,
  regions: z.record(z.string(), z.string()).optional(),
  unit: z.string().optional(),
  up: oneOf('axis', ['y', 'z']).optional(),
  array: z.string().optional(),
  boundaries: z
    .record(z.string(), record({ x: span, y: span, elevation: span, except: z.array(z.string()) }).partial())
    .optional(),
  waterTable: length.optional(),
});

export type HistoryFileData = z.output<typeof historyFile>;
export type GridFileData = z.output<typeof gridFile>;
export type MeshFileData = z.output<typeof meshFile>;
