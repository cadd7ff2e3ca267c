// Liners, cut-off walls and thin aquitards, as surfaces without thickness in the mesh.
import { formatNumber } from './display.ts';
import { mapChecked, refuse } from './errors.ts';
import { extentOf } from './ground.ts';
import { unknownName } from './nearest.ts';
import type { MembraneData } from './special-schema.ts';
import type { Ground, Membrane, Plane, Range, Water } from './types.ts';

function resolvePlane(data: MembraneData, ground: Ground, path: string): Plane {
  const keys = [...(['x', 'y'] as const).slice(0, ground.plan.length), 'elevation' as const];
  const stray = (['x', 'y'] as const).find((key) => data[key] !== undefined && !keys.includes(key));
  if (stray) refuse(`${path}.${stray}`, `this geometry has no ${stray}. Remove it.`);
  const [axis, another] = [...keys.keys()].filter((i) => typeof data[keys[i]] === 'number');
  if (axis === undefined || another !== undefined) {
    refuse(
      path,
      `give one value for exactly one of ${keys.join(', ')}, which places the membrane. The others may be ranges, which end it.`,
    );
  }
  const ranges = keys.map((key, i): Range | undefined => {
    const [given, [low, high]] = [data[key], extentOf(ground, i)];
    if (given === undefined) return undefined;
    const slack = (ground.meshFile ? 2e-7 : 1e-9) * (high - low);
    const extent = `from ${formatNumber(low)} to ${formatNumber(high)} m`;
    if (typeof given === 'number') {
      if (given > low + slack && given < high - slack) return undefined;
      refuse(
        `${path}.${key}`,
        `a membrane needs ground on both sides. Put it inside the ground, which reaches ${extent}.`,
      );
    }
    if (given[0] < low - slack || given[1] > high + slack)
      refuse(`${path}.${key}`, `the membrane reaches outside the ground. Keep ${key} ${extent}.`);
    return [given[0], given[1]];
  });
  return { axis, at: data[keys[axis]] as number, ranges };
}

function resolveGroup(data: MembraneData, group: string, ground: Ground, path: string): string {
  if (!ground.meshFile) refuse(`${path}.group`, 'only a mesh from a file has groups. Give x, y or elevation.');
  const stray = (['x', 'y', 'elevation'] as const).find((key) => data[key] !== undefined);
  return stray ? refuse(`${path}.${stray}`, 'the group already places this membrane. Remove one of the two.') : group;
}

/** `materials` are those that the ground uses. */
export function resolveMembranes(
  given: readonly MembraneData[] = [],
  { ground, water, materials }: { ground: Ground; water: Water; materials: readonly string[] },
): Membrane[] {
  const names = given.map(({ name, group }, i) => name ?? group ?? `Membrane ${i + 1}`);
  return mapChecked(given, (data, i) => {
    const [{ group, k, thickness, osmoticPressure = 0, into }, name, path] = [data, names[i], `membranes[${i}]`];
    if (names.indexOf(name) < i)
      refuse(`${path}.name`, `another membrane is called "${name}". Give each its own name.`);
    if (k === 0 && osmoticPressure !== 0)
      refuse(
        `${path}.osmoticPressure`,
        'this moves no water through a tight membrane. Give k above zero, or remove it.',
      );
    if (into !== undefined && !materials.includes(into))
      refuse(`${path}.into`, unknownName('material', into, materials));
    const on = group === undefined ? resolvePlane(data, ground, path) : resolveGroup(data, group, ground, path);
    return { path, name, on, leakage: k / (water.unitWeight * thickness), osmoticPressure, into };
  });
}
