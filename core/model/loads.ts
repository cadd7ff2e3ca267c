import { expandBoundary } from './conditions.ts';
import { refuse } from './errors.ts';
import { compileExpression } from './expression.ts';
import { extentOf, resolveRanges } from './ground.ts';
import { AXES } from './quantities.ts';
import type { LoadData } from './schema.ts';
import type { FaceLoad, Geometry, Ground, History, Load, Stage, VolumeLoad } from './types.ts';

/** The keys that say what a load is, each with the keys that may go with it. */
export const LOAD_KINDS = {
  pressure: ['on', 'x', 'y', 'circle', 'plate'],
  embankment: ['on', 'y'],
  displacement: ['on', 'x', 'y'],
  inflow: ['on', 'x', 'y', 'circle'],
  well: ['at'],
  force: ['at'],
  explosion: ['at'],
  source: [],
  bodyForce: [],
} as const;

type Kind = keyof typeof LOAD_KINDS;
type Place = { readonly geometry: Geometry; readonly ground: Ground; readonly path: string };

function kindOf(data: LoadData, path: string): Kind {
  const all = Object.keys(LOAD_KINDS) as Kind[];
  const [kind, another] = all.filter((key) => data[key] !== undefined);
  if (!kind) refuse(`${path}.pressure`, `this is missing. A load gives one of: ${all.join(', ')}.`);
  if (another) refuse(path, `${kind} and ${another} are two loads. List them apart.`);
  const allowed: readonly string[] = [kind, 'name', 'history', ...LOAD_KINDS[kind]];
  const stray = Object.entries(data).find(([key, value]) => value !== undefined && !allowed.includes(key));
  if (stray) refuse(`${path}.${stray[0]}`, `this does not go with ${kind}. Remove it.`);
  return kind;
}

function resolveFace(
  data: LoadData,
  { geometry, ground, path }: Place,
): Pick<FaceLoad, 'on' | 'ranges' | 'circle' | 'plate'> {
  const { on = 'top', circle, plate = false } = data;
  if (circle && geometry !== '3d')
    refuse(`${path}.circle`, 'a circle needs "3d". Around an axis, give the range of x.');
  if (circle && plate) refuse(`${path}.plate`, 'a round plate does not fit square cells. Use an axisymmetric model.');
  const common = { ranges: resolveRanges(data, ground, path), circle, plate };
  if (typeof on === 'string') return { ...common, on: expandBoundary(on, { geometry, ground }, `${path}.on`) };
  const [base, top] = extentOf(ground);
  if (on.elevation > top || on.elevation <= base + 1e-9 * (top - base)) {
    refuse(`${path}.on.elevation`, `this plane is not inside the ground, which reaches from ${top} down to ${base} m.`);
  }
  return { ...common, on: on.elevation === top && !ground.meshFile ? ['top'] : on };
}

/** The weight of the fill between two heights, as a pressure. Its slope is the run for each unit of rise. */
function resolveEmbankment(
  { embankment, on = 'top' }: LoadData,
  { geometry, path }: Place,
): Pick<FaceLoad, 'amount' | 'profile'> {
  const { height, from = 0, crest, slope, centre = 0, unitWeight } = embankment as NonNullable<LoadData['embankment']>;
  if (on !== 'top') refuse(`${path}.on`, 'an embankment stands on the top. Remove this key.');
  if (from >= height) refuse(`${path}.embankment.from`, 'this lift must start below its height.');
  const amount = unitWeight * (height - from);
  if (geometry === 'column') {
    if (crest !== undefined || slope)
      refuse(`${path}.embankment`, 'in a column the fill has no edges. Remove crest and slope.');
    return { amount };
  }
  if (crest === undefined || !slope)
    refuse(`${path}.embankment`, 'give the full width of its crest, and its slope: 2 for 1 in 2.');
  const [top, toe] = [crest / 2, crest / 2 + slope * (height - from)];
  return {
    amount,
    profile: [
      [centre - toe, 0],
      [centre - top, 1],
      [centre + top, 1],
      [centre + toe, 0],
    ],
  };
}

function pointOf({ at }: LoadData, size: number, path: string): readonly number[] {
  const point = at ?? (size === 0 ? [] : undefined);
  return point?.length === size ? point : refuse(`${path}.at`, `give its place as a list of ${size} coordinates.`);
}

function resolveVolume({ source, bodyForce }: LoadData, { geometry, path }: Place): VolumeLoad['amountsAt'] {
  const names = AXES[geometry].map((axis) => 'xyz'[axis]);
  if (bodyForce && bodyForce.length !== names.length)
    refuse(`${path}.bodyForce`, `give ${names.length} components, the upward one last.`);
  const formulas = (bodyForce ?? [source]).map((text, i) => {
    const place = bodyForce ? `${path}.bodyForce[${i}]` : `${path}.source`;
    if (/\bt\b/.test(String(text))) refuse(place, 'this varies in space only. Put what varies with t in "history".');
    const formula = compileExpression(String(text), names, place);
    return (point: readonly number[]): number => {
      const value = formula(point);
      return Number.isFinite(value)
        ? value
        : refuse(place, `the formula has no finite value at [${point.join(', ')}].`);
    };
  });
  return (point) => formulas.map((formula) => formula(point));
}

export function resolveLoad(data: LoadData, history: History, place: Place): Load {
  const { ground, path } = place;
  const [kind, base, dimension] = [kindOf(data, path), { path, name: data.name, history }, ground.plan.length + 1];
  const { well, force, explosion = 0 } = data;
  if (well)
    return {
      ...base,
      kind: 'well',
      at: pointOf(data, dimension - 1, path),
      rate: well.rate,
      screen: [well.screen[0], well.screen[1]],
    };
  if (kind === 'source' || kind === 'bodyForce') return { ...base, kind, amountsAt: resolveVolume(data, place) };
  if (force && force.length !== dimension)
    refuse(`${path}.force`, `give ${dimension} components, the upward one last.`);
  if (kind === 'force' || kind === 'explosion')
    return { ...base, kind, at: pointOf(data, dimension, path), amounts: force ?? [explosion] };
  if (kind === 'embankment')
    return { ...base, kind: 'pressure', ...resolveFace(data, place), ...resolveEmbankment(data, place) };
  if (data.on === undefined) refuse(`${path}.on`, 'this is missing. Name a boundary, such as "top".');
  const own = kind as FaceLoad['kind'];
  return { ...base, kind: own, amount: data[own] ?? 0, ...resolveFace(data, place) };
}

export const faceLoads = (loads: readonly Load[]): FaceLoad[] => loads.filter((load) => 'on' in load);

/** In Pa, for a stage without loads. */
export const LEAST_TYPICAL_PRESSURE = 1e-3;
/** Pressures below this share of the largest load are followed to the same absolute error as one of that size. */
const TYPICAL_SHARE = 0.1;

export const typicalPressure = (stage: Stage): number =>
  Math.max(LEAST_TYPICAL_PRESSURE, TYPICAL_SHARE * peakPressure(stage));

export const peakPressure = ({ loads }: Stage): number =>
  Math.max(
    0,
    ...faceLoads(loads).map(({ kind, amount, history }) => (kind === 'pressure' ? Math.abs(amount) * history.peak : 0)),
  );

/** Everything in a stage that varies with time. */
export const historiesOf = ({ loads, motion }: Stage): History[] => [
  ...loads.map((load) => load.history),
  ...(motion ? [motion.velocity] : []),
];
