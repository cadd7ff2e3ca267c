// The shape of the model file. What depends on several keys at once is checked where they are resolved.
import { z } from 'zod';
import { count, either, isText, oneOf, positive, quantity, record } from './fields.ts';
import { ANALYSES, FLOWS, GEOMETRIES, GROUND_CELLS, SUPPORTS } from './types.ts';

export const MODEL_FORMAT = 1;
export const MOST_STEPS = 1_000_000;
const MOST_FRAMES = 10_000;
const MOST_DIVISIONS = 100_000;

const length = quantity('length');
const modulus = positive('pressure');
const name = z.string().min(1, 'this must not be empty.');
const incompressible = oneOf('word', ['incompressible']);
const isWord = (input: unknown): boolean => isText(input) && /^\s*[a-z]/i.test(input);
const list = <T extends z.ZodType>(item: T, size: number): z.ZodArray<T> =>
  z.array(item).length(size, `this must be a list of ${size} entries.`);

/** One value, three along x y z, or three rows of three. */
const tensor = <T extends z.ZodType>(
  entry: T,
): z.ZodType<z.output<T> | z.output<T>[] | z.output<T>[][], z.input<T> | z.input<T>[] | z.input<T>[][]> =>
  either(
    Array.isArray,
    either((input) => Array.isArray((input as unknown[])[0]), list(list(entry, 3), 3), list(entry, 3)),
    entry,
  );

const angle = z.number('give the angle as a plain number of degrees.');
const rotation = record({ x: angle.optional(), y: angle.optional(), z: angle.optional() });

const stiffnessKeys = {
  E: modulus,
  nu: z.number(),
  K: modulus,
  G: modulus,
  lambda: quantity('pressure'),
  mv: positive('compressibility'),
  Vs: positive('speed'),
  Eh: modulus,
  Ev: modulus,
  nuHH: z.number(),
  nuHV: z.number(),
  Gv: modulus,
  Ex: modulus,
  Ey: modulus,
  Ez: modulus,
  nuXY: z.number(),
  nuXZ: z.number(),
  nuYZ: z.number(),
  Gxy: modulus,
  Gxz: modulus,
  Gyz: modulus,
  C: list(list(quantity('pressure'), 6), 6),
  rotation,
};

const grains = record({ ...stiffnessKeys, bulkModulus: modulus }).partial();

const material = record({
  ...stiffnessKeys,
  k: tensor(quantity('speed')),
  kh: positive('speed'),
  kv: positive('speed'),
  cv: positive('diffusivity'),
  permeability: tensor(quantity('area')),
  porosity: z.number().refine((n) => n > 0 && n < 1, 'porosity must lie between 0 and 1. For 40 %, write 0.4.'),
  grainDensity: positive('density'),
  unitWeight: positive('unitWeight'),
  K0: z.number().positive('this must be greater than zero.'),
  grains: either(isText, incompressible, grains),
  biot: record({ alpha: tensor(z.number()), modulus: either(isWord, incompressible, quantity('pressure')) }),
}).partial();

const boundaries = z.record(
  z.string(),
  record({ support: oneOf('support', SUPPORTS), flow: oneOf('flow', FLOWS) }).partial(),
);

const range = list(length, 2).refine(([from, to]) => from < to, 'give the smaller coordinate first, then the larger.');
const pairs = z.array(z.tuple([quantity('time'), z.number()], 'each entry must be a pair [time, factor].'));

const load = record({
  name: name.optional(),
  on: either((input) => typeof input === 'object', record({ elevation: length }), z.string()),
  x: range.optional(),
  y: range.optional(),
  pressure: quantity('pressure'),
  plate: z.boolean().optional(),
  history: either(isText, z.string(), either(Array.isArray, pairs, record({ file: z.string() }))).optional(),
});

const notNegative = quantity('time').refine((time) => time >= 0, 'a time cannot be negative.');

const stage = record({
  name: z.string().optional(),
  analysis: oneOf('analysis', ANALYSES).optional(),
  duration: notNegative.optional(),
  steps: count(MOST_STEPS).optional(),
  loads: z.array(load).optional(),
  remove: z.array(z.string()).optional(),
  boundaries: boundaries.optional(),
});

const ground = record({
  width: positive('length').optional(),
  length: positive('length').optional(),
  layers: z
    .array(record({ material: z.string(), thickness: positive('length'), divisions: count(MOST_DIVISIONS).optional() }))
    .min(1, 'give at least one layer.'),
  waterTable: length.optional(),
  elementSize: positive('length').optional(),
  divisions: either(Array.isArray, z.array(count(MOST_DIVISIONS)), count(MOST_DIVISIONS)).optional(),
  cells: oneOf('cell type', GROUND_CELLS).optional(),
});

const choice = either(isText, z.string(), z.looseObject({ id: z.string() }));

export const modelSchema = record({
  format: z.literal(MODEL_FORMAT, {
    error: ({ input }) =>
      typeof input === 'number' && input > MODEL_FORMAT
        ? `format ${input} is newer than this version reads. Update Porewave.`
        : `a model starts with "format": ${MODEL_FORMAT}.`,
  }),
  title: z.string().optional(),
  geometry: oneOf('geometry', GEOMETRIES),
  ground: ground.optional(),
  mesh: record({ file: z.string(), regions: z.record(z.string(), z.string()).optional() }).optional(),
  materials: z.record(z.string(), material),
  water: record({
    density: positive('density'),
    bulkModulus: either(
      isWord,
      incompressible,
      quantity('pressure').refine((value) => value > 0, 'this must be above zero, or the storage is negative.'),
    ),
    viscosity: positive('viscosity'),
  })
    .partial()
    .optional(),
  g: positive('acceleration').optional(),
  initialStress: oneOf('initial stress', ['none', 'k0', 'gravity']).optional(),
  boundaries: boundaries.optional(),
  stages: z.array(stage).min(1, 'give at least one stage.'),
  probes: z.array(record({ name, at: z.array(length) })).optional(),
  output: record({
    times: z.array(notNegative).min(1, 'give at least one time.').max(MOST_FRAMES, `give at most ${MOST_FRAMES}.`),
    frames: count(MOST_FRAMES),
  })
    .partial()
    .optional(),
  method: record({
    formulation: choice,
    scheme: choice,
    solver: choice,
    stepTolerance: z.number().refine((value) => value >= 1e-7 && value <= 0.1, 'this must lie from 1e-7 to 0.1.'),
  })
    .partial()
    .optional(),
});

/** A model as it is written in a file, with its units. */
export type ModelInput = z.input<typeof modelSchema>;
/** The same keys in SI units. */
export type ModelData = z.output<typeof modelSchema>;
export type MaterialInput = z.input<typeof material>;
export type MaterialData = z.output<typeof material>;
export type StiffnessData = z.output<typeof grains>;
export type LoadData = z.output<typeof load>;
export type BoundariesData = z.output<typeof boundaries>;
