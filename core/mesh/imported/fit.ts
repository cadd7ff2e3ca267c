// A generated mesh is made to fit its model. An imported one is checked against it.
import { OPPOSITES } from '../../model/conditions.ts';
import { formatNumber } from '../../model/display.ts';
import { refuse } from '../../model/errors.ts';
import { faceLoads } from '../../model/loads.ts';
import type { Model, Ranges } from '../../model/types.ts';
import { nodesOf, nodesPerCell } from '../cells.ts';
import { facetsAtElevation, nodesOfFacets, normalAxis } from '../facets.ts';
import { type Bounds, boundsOf, type CellBlock, type Mesh, pointOf } from '../mesh.ts';

function* boxesOf(mesh: Mesh, blocks: readonly CellBlock[]): Generator<Bounds> {
  for (const block of blocks) {
    for (let i = 0; i < block.nodes.length / nodesPerCell(block.type); i++) yield boundsOf(mesh, nodesOf(block, i));
  }
}

/** Refuses if a side of the region passes through one of the cells or facets. */
function requireWhole(mesh: Mesh, blocks: readonly CellBlock[], region: Ranges, path: string, only?: number): void {
  const tolerance = 1e-8 * boundsOf(mesh).size;
  for (const { low, high } of boxesOf(mesh, blocks)) {
    const isApart = region.some(
      (range, axis) => range && (high[axis] < range[0] + tolerance || low[axis] > range[1] - tolerance),
    );
    for (const [axis, range = []] of isApart ? [] : region.entries()) {
      const at = range.find((x) => x > low[axis] + tolerance && x < high[axis] - tolerance);
      if (at === undefined || axis !== (only ?? axis)) continue;
      const line = `${axis === mesh.dimension - 1 ? 'elevation' : 'xy'[axis]} = ${formatNumber(at)} m`;
      refuse(path, `${line} passes through cells of the mesh. Move it to their edges, or mesh with a line there.`);
    }
  }
}

function requireLines({ stages, ground }: Model, mesh: Mesh): void {
  const up = mesh.dimension - 1;
  const above = (level: number, ranges: Ranges = ground.plan.map(() => undefined)): Ranges => [
    ...ranges,
    [level, Infinity],
  ];
  if (ground.waterLevel < 0) requireWhole(mesh, mesh.blocks, above(ground.waterLevel), 'mesh.waterTable');
  for (const { waterLevel, index } of stages) {
    if (waterLevel < 0) requireWhole(mesh, mesh.blocks, above(waterLevel), `stages[${index}].waterTable`);
  }
  for (const { depth, ranges, path } of stages[stages.length - 1].drains)
    requireWhole(mesh, mesh.blocks, above(-depth, ranges), path);
  for (const { on, ranges, plate, kind, path } of faceLoads([...new Set(stages.flatMap(({ loads }) => loads))])) {
    if ('elevation' in on) requireWhole(mesh, mesh.blocks, above(on.elevation, ranges), path, up);
    if (!plate && kind !== 'displacement') continue;
    const facets =
      'elevation' in on ? facetsAtElevation(mesh, on.elevation) : on.flatMap((name) => mesh.boundaries[name]);
    requireWhole(mesh, facets, ranges, path);
  }
}

function requireFittingSupports({ stages }: Model, mesh: Mesh): void {
  const { size } = boundsOf(mesh);
  const withSupport = (wanted: string): Set<string> =>
    new Set(
      stages.flatMap(({ boundaries }) => Object.keys(boundaries).filter((name) => boundaries[name].support === wanted)),
    );
  for (const name of withSupport('dashpot')) {
    if (normalAxis(mesh, mesh.boundaries[name]) === undefined)
      refuse(`boundaries.${name}`, 'a dashpot needs one flat face, square to an axis. Name each such face by itself.');
  }
  OPPOSITES.forEach((names, across) => {
    if (!withSupport('tied').has(names[0])) return;
    const placeOf = (node: number): string =>
      pointOf(mesh, node)
        .map((x, axis) => (axis === across ? 0 : Math.round((1e8 * x) / size)))
        .join();
    const [one, other] = names.map((name) => nodesOfFacets(mesh.boundaries[name]).map(placeOf).sort().join(' '));
    if (one !== other)
      refuse(`boundaries.${names[0]}`, 'tied sides need their nodes opposite each other. Mesh them as periodic.');
  });
}

/** The mesh of the model's file, if it names one. */
export function importedMesh(model: Model): Mesh | undefined {
  const mesh = model.ground.meshFile?.mesh as Mesh | undefined;
  if (!mesh) return undefined;
  requireLines(model, mesh);
  requireFittingSupports(model, mesh);
  return mesh;
}
