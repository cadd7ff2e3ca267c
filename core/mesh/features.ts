// What in a model needs grid lines of its own, and what wants small cells.
import { depthOf, extentOf } from '../model/ground.ts';
import { faceLoads } from '../model/loads.ts';
import type { FaceLoad, Model, Ranges } from '../model/types.ts';

/** A place along one coordinate. */
export interface Feature {
  readonly axis: number;
  readonly at: number;
  readonly path: string;
  /** Whether it must lie on a grid line even where the divisions are equal. */
  readonly needsLine: boolean;
  /** The size of the thing, where cells should be small against it; or `drains`, where water leaves. */
  readonly focus?: number | 'drains';
}

/** Grid lines on each membrane and at its ends, with small cells where water flows round an end. */
function membraneFeatures({ membranes, ground }: Model): Feature[] {
  return membranes.flatMap(({ on, path }) => {
    if (typeof on === 'string') return [];
    const ends = on.ranges.flatMap((range, axis) => {
      const [low, high] = extentOf(ground, axis);
      const inside = range?.filter((at) => Math.min(at - low, high - at) > 1e-9 * (high - low)) ?? [];
      return inside.map((at) => ({ axis, at }));
    });
    const focus = ends.length === 0 ? undefined : 'drains';
    return [on, ...ends].map(({ axis, at }): Feature => ({ path, axis, at, needsLine: true, focus }));
  });
}

/** The ranges that a load reaches, whatever its shape. */
function reachOf({ ranges, circle, profile }: FaceLoad): Ranges {
  return ranges.map((range, axis) => {
    if (circle) return [circle.centre[axis] - circle.radius, circle.centre[axis] + circle.radius];
    return profile && axis === 0 ? [profile[0][0], profile[profile.length - 1][0]] : range;
  });
}

export function featuresOf(model: Model): Feature[] {
  const { ground, stages } = model;
  const { plan } = ground;
  const down = plan.length;
  const edges = (ranges: Ranges, own: Omit<Feature, 'axis' | 'at'>): Feature[] =>
    ranges.flatMap((range, axis) => (range ?? []).map((at) => ({ ...own, axis, at })));
  const loads = [...new Set(stages.flatMap((stage) => stage.loads))];
  const ofFaces = faceLoads(loads).flatMap((load): Feature[] => {
    const { path, on, plate, kind } = load;
    const reach = reachOf(load);
    const widths = reach.flatMap((range, axis) =>
      range && range[1] - range[0] < plan[axis] * (1 - 1e-9) ? range[1] - range[0] : [],
    );
    const focus = widths.length > 0 ? Math.min(...widths) : undefined;
    // A pressure is cut to its patch on any mesh, but what moves as one must end on nodes.
    const own = edges(reach, { path, focus, needsLine: plate || kind === 'displacement' });
    if ('elevation' in on)
      return [...own, { path, axis: down, at: on.elevation, needsLine: true, focus: focus ?? Infinity }];
    return on.includes('top') ? [...own, { path, axis: down, at: 0, needsLine: false, focus }] : own;
  });
  const ofPoints = loads.flatMap((load) =>
    'at' in load
      ? load.at.map((at, axis): Feature => ({
          path: load.path,
          axis,
          at,
          needsLine: false,
          focus: load.kind === 'well' ? 'drains' : Infinity,
        }))
      : [],
  );
  const { pits, drains } = stages[stages.length - 1];
  const ofPatches = [...pits, ...drains].flatMap((patch) => {
    const own = { path: patch.path, needsLine: true, focus: 'isFlooded' in patch ? ('drains' as const) : undefined };
    return [...edges(patch.ranges, own), { ...own, axis: down, at: -patch.depth }];
  });
  const levels = [
    { path: 'ground.waterTable', at: ground.waterLevel },
    ...stages.map((s) => ({ path: `stages[${s.index}].waterTable`, at: s.waterLevel })),
  ];
  const ofWater = levels
    .filter(({ at }) => at < 0)
    .map((level): Feature => ({ ...level, axis: down, needsLine: true, focus: 'drains' }));
  const isWithin = ({ axis, at, needsLine }: Feature): boolean => {
    if (axis === down) return at <= 0 && at > -depthOf(ground) * (1 - 1e-9);
    return (
      (at > 0 && at < plan[axis] * (1 - 1e-9)) ||
      (!needsLine && ofPoints.some((point) => point.axis === axis && point.at === at))
    );
  };
  return [...ofFaces, ...ofPoints, ...ofPatches, ...ofWater, ...membraneFeatures(model)].filter(isWithin);
}
