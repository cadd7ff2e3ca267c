// The shape of the model file. What depends on several keys at once is checked where they are resolved.
import { z } from 'zod';
import { count, either, isText, oneOf, positive, quantity, record } from './fields.ts';
import { filePins, gridFiles, historyFile, meshFile } from './file-schema.ts';
import { secondFluid } from './second-fluid.ts';
import { fracturesSchema, freeWaterSchema, membraneSchema } from './special-schema.ts';
import { ANALYSES, FLOWS, GEOMETRIES, GROUND_CELLS, SUPPORTS } from './types.ts';
import type { Dimension } from './units.ts';

const MODEL_FORMAT = 1;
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

const ratio = z.number().positive('this must be greater than zero.');

const materialKeys = {
  ...stiffnessKeys,
  Cc: ratio,
  Cr: ratio,
  e0: ratio,
  Calpha: ratio,
  Ck: ratio,
  phi: z
    .number()
    .refine((degrees) => degrees >= 5 && degrees <= 60, 'give the friction angle in degrees, from 5 to 60.'),
  OCR: z.number().min(1, 'an overconsolidation ratio is at least 1.'),
  POP: quantity('pressure').refine((value) => value >= 0, 'this cannot be negative.'),
  preconsolidation: modulus,
  k: tensor(quantity('speed')),
  kh: positive('speed'),
  kv: positive('speed'),
  cv: positive('diffusivity'),
  permeability: tensor(quantity('area')),
  porosity: z.number().refine((n) => n > 0 && n < 1, 'porosity must lie between 0 and 1. For 40 %, write 0.4.'),
  grainDensity: positive('density'),
  unitWeight: positive('unitWeight'),
  unitWeightAbove: positive('unitWeight'),
  K0: ratio,
  tortuosity: z.number().min(1, 'a tortuosity is at least 1.'),
};

const material = record({
  ...materialKeys,
  freeWater: freeWaterSchema,
  fromFile: gridFiles,
  fractures: fracturesSchema,
  grains: either(isText, incompressible, grains),
  biot: record({ alpha: tensor(z.number()), modulus: either(isWord, incompressible, quantity('pressure')) }),
  damping: record({
    ratio: z
      .number()
      .refine((share) => share >= 0 && share < 1, 'give a share of critical damping. For 5 %, write 0.05.'),
    frequencies: list(positive('frequency'), 2),
  }),
}).partial();

const boundaries = z.record(
  z.string(),
  record({
    support: oneOf('support', SUPPORTS),
    flow: oneOf('flow', FLOWS),
    head: length,
    beyond: z.string(),
  }).partial(),
);

const range = list(length, 2).refine(([from, to]) => from < to, 'give the smaller coordinate first, then the larger.');
const pairs = z.array(z.tuple([quantity('time'), z.number()], 'each entry must be a pair [time, factor].'));

const hasKey = (key: string) => (input: unknown) => typeof input === 'object' && input !== null && key in input;
const samples = record({ dt: positive('time'), values: z.array(z.number()).min(2, 'give at least two values.') });
const ricker = record({ ricker: positive('frequency'), delay: positive('time').optional() });
const generated = either(hasKey('ricker'), ricker, either(hasKey('file'), historyFile, samples));
const history = either(isText, z.string(), either(Array.isArray, pairs, generated));
const notNegative = (dimension: Dimension): ReturnType<typeof quantity> =>
  quantity(dimension).refine((value) => value >= 0, 'this cannot be negative.');

/** In SI units, of the coordinates. */
const formula = either(isText, z.string(), z.number());

const load = record({
  name,
  on: either((input) => typeof input === 'object', record({ elevation: length }), z.string()),
  x: range,
  y: range,
  circle: record({ centre: list(length, 2), radius: positive('length') }),
  at: z.array(length),
  pressure: quantity('pressure'),
  plate: z.boolean(),
  embankment: record({
    height: positive('length'),
    from: notNegative('length').optional(),
    crest: notNegative('length').optional(),
    slope: ratio.optional(),
    centre: length.optional(),
    unitWeight: positive('unitWeight'),
  }),
  displacement: length,
  inflow: quantity('speed'),
  well: record({ rate: quantity('flowRate'), screen: range }),
  force: z.array(quantity('force')),
  explosion: quantity('moment'),
  source: formula,
  bodyForce: z.array(formula),
  history,
}).partial();

const drains = record({
  pattern: oneOf('pattern', ['square', 'triangular']),
  spacing: positive('length'),
  diameter: positive('length'),
  depth: positive('length'),
  smear: record({ diameter: positive('length'), ratio: z.number().min(1, 'kh over ks is at least 1.') }).optional(),
  dischargeCapacity: positive('flowRate').optional(),
  x: range.optional(),
  y: range.optional(),
});

const degree = z
  .number()
  .refine((share) => share > 0 && share < 1, 'give a share between 0 and 1. For 90 %, write 0.9.');

const motion = record({
  acceleration: quantity('acceleration').optional(),
  velocity: quantity('speed').optional(),
  displacement: length.optional(),
  label: oneOf('label', ['within', 'outcrop', 'upward']),
  direction: oneOf('direction', ['x', 'y', 'z']).optional(),
  history,
});

const stage = record({
  name: z.string(),
  analysis: oneOf('analysis', ANALYSES),
  duration: notNegative('time'),
  steps: count(MOST_STEPS),
  until: record({
    degreeBySettlement: degree,
    probe: z.string(),
    degreeByPressure: degree,
    excessPressure: modulus,
  }).partial(),
  loads: z.array(load),
  remove: z.array(z.string()),
  boundaries,
  waterTable: length,
  excavate: record({
    depth: positive('length'),
    x: range.optional(),
    y: range.optional(),
    flooded: z.boolean().optional(),
  }),
  drains: z.array(drains),
  motion,
  datum: z.boolean(),
}).partial();

const layer = record({
  material: z.string(),
  thickness: positive('length'),
  divisions: count(MOST_DIVISIONS).optional(),
  atBottom: record(materialKeys).partial().optional(),
});

const ground = record({
  width: positive('length').optional(),
  length: positive('length').optional(),
  layers: z.array(layer).min(1, 'give at least one layer.'),
  surcharge: notNegative('pressure').optional(),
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
  description: z.string().optional(),
  geometry: oneOf('geometry', GEOMETRIES),
  ground: ground.optional(),
  mesh: meshFile.optional(),
  files: filePins.optional(),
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
  secondFluid: secondFluid.optional(),
  g: positive('acceleration').optional(),
  initialStress: oneOf('initial stress', ['none', 'k0', 'gravity']).optional(),
  boundaries: boundaries.optional(),
  membranes: z.array(membraneSchema).optional(),
  stages: z.array(stage).min(1, 'give at least one stage.'),
  probes: z.array(record({ name, at: z.array(length) })).optional(),
  output: record({
    times: z
      .array(notNegative('time'))
      .min(1, 'give at least one time.')
      .max(MOST_FRAMES, `give at most ${MOST_FRAMES}.`),
    frames: count(MOST_FRAMES),
    envelopes: z.boolean(),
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
export type StageData = z.output<typeof stage>;
export type HistoryData = z.output<typeof history>;
export type BoundariesData = z.output<typeof boundaries>;
