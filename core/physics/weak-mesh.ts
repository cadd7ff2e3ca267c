// The meshes that suit a weak Galerkin pressure, and what the user should know of a first-order element on them.
import { locate, mapPoint, volumeOf } from '../fem/mapping.ts';
import { CELLS, centreOf, isSimplex, nodesOf } from '../mesh/cells.ts';
import { facetsAtElevation } from '../mesh/facets.ts';
import { boundsOf, type Mesh, pointOf } from '../mesh/mesh.ts';
import { dot } from '../model/dense.ts';
import { formatNumber } from '../model/display.ts';
import { refuse } from '../model/errors.ts';
import { faceLoads } from '../model/loads.ts';
import type { Verdict } from '../model/method.ts';
import type { Model, Probe, Stage } from '../model/types.ts';
import type { Site } from './site.ts';

const OTHER_CELLS = 'it needs quadrilaterals or hexahedra, and this mesh has other cells. Use those, or "u-p".';

export const checkCells = ({ ground }: Model): Verdict =>
  !ground.meshFile && isSimplex(CELLS[ground.cells].shape) ? { refusal: OTHER_CELLS } : {};

/** What keeps the weak gradient of a linear field from being exact in a cell. */
function flawOf(mesh: Mesh, block: Mesh['blocks'][0], cell: number): string | undefined {
  const [{ parents, facets, linear }, nodes] = [CELLS[block.type], nodesOf(block, cell)];
  const [points, slack] = [Array.from(nodes, (node) => pointOf(mesh, node)), 1e-3 * boundsOf(mesh, nodes).size];
  const gapOf = (own: readonly number[], i: number): number[] =>
    points[i].map((x, axis) => x - own.reduce((sum, corner) => sum + points[corner][axis], 0) / own.length);
  if (parents.some((own, i) => Math.hypot(...gapOf(own, i)) > slack)) return 'a curved edge';
  const jacobians = CELLS[linear].points.map((at) => volumeOf(mapPoint(mesh, block.type, nodes, at).tangents));
  if (Math.min(...jacobians) <= 1e-6 * Math.max(...jacobians)) return 'a corner that is not convex';
  const isWarped = (face: readonly number[]): boolean => {
    const [a, b, c] = face.slice(1, 4).map((place) => gapOf([face[0]], place));
    const spanned = Math.sqrt(dot(a, a) * dot(c, c) - dot(a, c) ** 2);
    return Math.abs(volumeOf([a, b, c])) > slack * spanned;
  };
  return mesh.dimension === 3 && facets.some(isWarped) ? 'a face that is not flat' : undefined;
}

export function requireFitCells(mesh: Mesh): void {
  for (const block of mesh.blocks) {
    if (CELLS[block.type].facets.length !== 2 * mesh.dimension) refuse('method.formulation', OTHER_CELLS);
    for (const cell of block.regions.keys()) {
      const flaw = flawOf(mesh, block, cell);
      if (!flaw) continue;
      const place = pointOf(mesh, nodesOf(block, cell)[0]).map((x) => formatNumber(x));
      refuse(
        'method.formulation',
        `the cell at [${place.join(', ')}] has ${flaw}, which a weak gradient cannot take. Mend the mesh, or use "u-p".`,
      );
    }
  }
}

/** With 2 cells under half a rigid strip its settlement is 6 % too small, and with 4 cells 3 %. */
const FEWEST_CELLS_UNDER_LOAD = 5;

function patchWarnings(site: Site, stages: readonly Stage[]): string[] {
  const { mesh } = site;
  const loads = new Set(stages.flatMap((stage) => faceLoads(stage.loads)));
  return [...loads].flatMap((load) => {
    if (!load.ranges.some(Boolean) && !load.circle) return [];
    const facets =
      'elevation' in load.on
        ? facetsAtElevation(mesh, load.on.elevation)
        : load.on.flatMap((name) => mesh.boundaries[name]);
    const covered = new Set(site.stations(facets, load).map(({ nodes }) => nodes)).size;
    const across = covered ** (1 / (mesh.dimension - 1));
    if (across >= FEWEST_CELLS_UNDER_LOAD) return [];
    return (
      `The load ${load.path} spans only ${formatNumber(across, 2)} cells. First-order cells are too stiff for that, so ` +
      'its settlement may be several per cent too small. Use smaller cells, or "u-p".'
    );
  });
}

/** A probe between cells takes their mean. One on the outside cannot be moved across it, so that way does not count. */
function isOffCentre(mesh: Mesh, { at }: Probe): boolean {
  const { low, high, size } = boundsOf(mesh);
  const cells = locate(mesh, at).map(({ block, cell }) => {
    const [{ type }, nodes] = [mesh.blocks[block], nodesOf(mesh.blocks[block], cell)];
    return { centre: mapPoint(mesh, type, nodes, centreOf(type)).point, box: boundsOf(mesh, nodes) };
  });
  return at.some((x, axis) => {
    if (Math.min(x - low[axis], high[axis] - x) < 1e-9 * size) return false;
    const [offset, width] = cells.reduce(
      ([a, b], { centre, box }) => [a + centre[axis] - x, b + box.high[axis] - box.low[axis]],
      [0, 0],
    );
    return Math.abs(offset) > 0.1 * width;
  });
}

export function firstOrderWarnings(site: Site, stages: readonly Stage[]): string[] {
  const names = site.model.probes.filter((probe) => isOffCentre(site.mesh, probe)).map(({ name }) => `"${name}"`);
  const offCentre =
    `The pressure is one value to a cell, so at ${names.join(', ')} it is that of a point up to half a cell away. ` +
    'Put probes at the centres of cells, or use smaller cells.';
  return [...patchWarnings(site, stages), ...(names.length > 0 ? [offCentre] : [])];
}
