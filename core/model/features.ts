// What a model may ask of a formulation. Each formulation lists the features that it has, and the registry refuses
// the rest for it, so that a feature added later is never ignored by an older method.
import { isotropicModuli } from './moduli.ts';
import { faceLoads } from './loads.ts';
import type { Load, Model, Soil, Stage } from './types.ts';

interface Feature {
  /** Completes "it cannot model ...". */
  readonly words: string;
  readonly isIn: (model: Model) => boolean;
}

const whole = (words: string, isIn: Feature['isIn']): Feature => ({ words, isIn });
const inStage = (words: string, test: (stage: Stage, model: Model) => unknown): Feature =>
  whole(words, (model) => model.stages.some((stage) => test(stage, model)));
const inSoil = (words: string, test: (soil: Soil) => unknown): Feature => whole(words, ({ soils }) => soils.some(test));
const load = (words: string, ...kinds: Load['kind'][]): Feature =>
  inStage(words, ({ loads }) => loads.some(({ kind }) => kinds.includes(kind)));
const support = (words: string, name: string): Feature =>
  inStage(words, ({ boundaries }) => Object.values(boundaries).some((at) => at.support === name));

const FEATURES = {
  column: whole('a column', ({ geometry }) => geometry === 'column'),
  'plane-strain': whole('plane strain', ({ geometry }) => geometry === 'plane-strain'),
  axisymmetric: whole('axial symmetry', ({ geometry }) => geometry === 'axisymmetric'),
  '3d': whole('three dimensions', ({ geometry }) => geometry === '3d'),
  consolidation: inStage('a consolidation stage', ({ analysis }) => analysis === 'consolidation'),
  undrained: inStage('an undrained stage', ({ analysis }) => analysis === 'undrained'),
  drained: inStage('a drained stage', ({ analysis }) => analysis === 'drained'),
  dynamic: inStage('a dynamic stage', ({ analysis }) => analysis === 'dynamic'),
  stages: whole('several stages', ({ stages }) => stages.some(({ index }) => index > 0)),
  goal: inStage('a stage that runs until a goal', ({ until }) => until),
  layers: whole(
    'several soils',
    ({ soils, ground }) => soils.length > 1 || !!ground.grids?.size || ground.layers.some((own) => own.soilAt),
  ),
  meshFile: whole('a mesh from a file', ({ ground }) => !!ground.meshFile),
  wedges: whole('wedge cells', ({ ground }) => !!ground.meshFile?.hasWedges),
  membranes: whole('a membrane', ({ membranes }) => membranes.length > 0),
  anisotropy: inSoil('anisotropic stiffness or coupling', (soil) => !isotropicModuli(soil)),
  freeWater: inSoil('free water', ({ freeWater }) => freeWater),
  clay: inSoil('soft clay', ({ clay }) => clay),
  fractures: inSoil('fractures with a pressure of their own', ({ fractures }) => fractures),
  damping: inSoil('Rayleigh damping', ({ damping }) => damping),
  tortuosity: inSoil('tortuosity', ({ tortuosity = 1 }) => tortuosity > 1),
  secondFluid: whole('a second fluid', ({ secondFluid }) => !!secondFluid),
  k0: whole('an initial stress', ({ initialStress }) => initialStress === 'k0'),
  gravity: whole('settling under gravity', ({ initialStress }) => initialStress === 'gravity'),
  dryGround: inStage('ground above the water table', ({ waterLevel }) => waterLevel < 0),
  movingWater: inStage('a moving water table', ({ waterLevel }, { ground }) => waterLevel !== ground.waterLevel),
  excavation: inStage('an excavation', ({ pits }) => pits.length > 0),
  drains: inStage('vertical drains', ({ drains }) => drains.length > 0),
  head: inStage('a prescribed head', ({ boundaries }) => Object.values(boundaries).some((at) => at.head !== undefined)),
  tied: support('tied sides', 'tied'),
  dashpot: support('dashpots', 'dashpot'),
  motion: inStage('a ground motion', ({ motion }) => motion),
  plate: inStage('a rigid plate', ({ loads }) => faceLoads(loads).some(({ plate }) => plate)),
  displacement: load('a prescribed displacement', 'displacement'),
  inflow: load('an inflow', 'inflow'),
  well: load('a well', 'well'),
  pointLoad: load('a point force or an explosion', 'force', 'explosion'),
  source: load('a source of water', 'source'),
  bodyForce: load('a body force', 'bodyForce'),
} satisfies Record<string, Feature>;

export type FeatureId = keyof typeof FEATURES;

export const EVERY_GEOMETRY: readonly FeatureId[] = ['column', 'plane-strain', 'axisymmetric', '3d'];
export const EVERY_LOAD: readonly FeatureId[] = [
  'plate',
  'displacement',
  'inflow',
  'well',
  'pointLoad',
  'source',
  'bodyForce',
];
/** Any sequence of stages without inertia. */
export const STATIC_STAGES: readonly FeatureId[] = ['consolidation', 'undrained', 'drained', 'stages', 'goal'];
export const EARTHWORKS: readonly FeatureId[] = ['gravity', 'dryGround', 'movingWater', 'excavation', 'drains'];

/** In words, what the model has besides the given features. */
export const featuresBeyond = (model: Model, had: readonly FeatureId[]): string[] =>
  Object.entries(FEATURES).flatMap(([id, { words, isIn }]) =>
    !had.includes(id as FeatureId) && isIn(model) ? words : [],
  );
