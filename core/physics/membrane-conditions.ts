// What else in a model meets a membrane: drained faces, which drain only their own side of it, and loads and probes,
// which must be on one side.
import { traceIn } from '../fem/cell-stations.ts';
import { Constraints } from '../fem/constraints.ts';
import { jumpAcross } from '../fem/jumps.ts';
import { locate } from '../fem/mapping.ts';
import { nodesOf, nodesPerCell } from '../mesh/cells.ts';
import { facetsAtElevation } from '../mesh/facets.ts';
import type { MembraneFaces } from '../mesh/membranes.ts';
import { boundsOf, type CellBlock } from '../mesh/mesh.ts';
import { refuse } from '../model/errors.ts';
import type { Verdict } from '../model/method.ts';
import type { Model, Stage } from '../model/types.ts';
import { type AnySite, isPresent } from './site.ts';
import type { Drainage } from './supports.ts';

/** Of each place on an open face that is no membrane, the head that holds it. */
function headsBesideMembranes(site: AnySite, membranes: MembraneFaces, stage: Stage): Map<number, number> {
  const [{ boundaries, cuts }, { faces }, heads] = [site.faces(stage), membranes, new Map<number, number>()];
  const open = (block: CellBlock, head: number): void => {
    for (let i = 0; i < block.nodes.length / nodesPerCell(block.type); i++) {
      const face = membranes.touches(nodesOf(block, i)) ? faces.find(block.type, nodesOf(block, i)) : -1;
      if (face < 0 || membranes.membraneOn.has(face)) continue;
      for (const place of jumpAcross(site.P, [faces.sides[face][0]], false).places) heads.set(place, head);
    }
  };
  const drained = Object.entries(stage.boundaries).filter(([, { flow }]) => flow === 'drained');
  for (const [name, { head = stage.waterLevel }] of drained.sort(
    ([, a], [, b]) => Number(a.head !== undefined) - Number(b.head !== undefined),
  ))
    for (const block of boundaries[name]) open(block, head);
  for (const { facet, isFlooded } of cuts) open(facet, isFlooded ? stage.waterLevel : -Infinity);
  return heads;
}

/** Supports drain by the node, and so both sides of a membrane there. This frees each side that has no cause of its own. */
export function drainedBySide(
  site: AnySite,
  membranes: MembraneFaces,
  stage: Stage,
  byNode: Drainage,
  opens: boolean,
): Drainage {
  if (stage.analysis === 'drained') return byNode;
  const { P, mesh, model } = site;
  const [isThere, isDry] = [0, 1].map(() => new Uint8Array(P.size));
  mesh.blocks.forEach((cells, block) => {
    const count = P.indices(block).length / cells.regions.length;
    cells.regions.forEach((region, cell) => {
      const { low, high } = boundsOf(mesh, nodesOf(cells, cell));
      const isAbove = stage.waterLevel < 0 && low[mesh.dimension - 1] + high[mesh.dimension - 1] > 2 * stage.waterLevel;
      if (!isPresent(model.soils[region], stage.index)) return;
      for (const place of P.indices(block).subarray(cell * count, (cell + 1) * count)) {
        isThere[place] = 1;
        isDry[place] ||= Number(isAbove);
      }
    });
  });
  const heads = opens ? headsBesideMembranes(site, membranes, stage) : new Map<number, number>();
  const [isHeld, held] = [byNode.numbering.to.map((unknown) => Number(unknown < 0)), byNode.held.slice()];
  const onMembranes = P.placesOn([...membranes.membraneOn.keys()].flatMap((face) => [...membranes.nodesOf(face)]));
  for (const place of onMembranes.filter((own) => isThere[own] && isHeld[own])) {
    const [head = stage.waterLevel, elevation] = [heads.get(place), P.pointOf(place)[mesh.dimension - 1]];
    isHeld[place] = Number(heads.has(place) || isDry[place]);
    held[place] = model.water.unitWeight * (Math.max(0, head - elevation) - Math.max(0, stage.waterLevel - elevation));
  }
  return {
    numbering: new Constraints(P).holdIndices([...isHeld.keys()].filter((place) => isHeld[place])).number(),
    held,
  };
}

function hasTwoPressures({ mesh, P }: AnySite, point: readonly number[]): boolean {
  const readings = locate(mesh, point).map((place) => {
    const { places, shapes } = traceIn(P, place);
    return Array.from(places)
      .filter((_, i) => Math.abs(shapes[i]) > 1e-6)
      .sort()
      .join();
  });
  return new Set(readings).size > 1;
}

/** Throws `InputError`, or gives warnings. */
export function checkBesideMembranes(
  site: AnySite,
  { membraneOn, faces }: MembraneFaces,
  stages: readonly Stage[],
): string[] {
  const { mesh, model } = site;
  for (const load of new Set(stages.flatMap(({ loads }) => loads))) {
    const isOnOne =
      load.kind === 'well'
        ? [0.31, 0.73].every((share) =>
            hasTwoPressures(site, [...load.at, load.screen[0] + share * (load.screen[1] - load.screen[0])]),
          )
        : load.kind === 'inflow' &&
          'elevation' in load.on &&
          [...site.stations(facetsAtElevation(mesh, load.on.elevation), load)].some(({ type, nodes }) =>
            membraneOn.has(faces.find(type, nodes)),
          );
    if (isOnOne)
      refuse(load.path, 'this lies in a membrane, so its water has no one side to go to. Move it off the membrane.');
  }
  const highest = Math.max(...model.stages.map(({ waterLevel }) => waterLevel));
  const lowest = new Map(model.membranes.map((membrane) => [membrane, Infinity]));
  for (const [face, membrane] of membraneOn) {
    const { block, cell } = faces.sides[face][0];
    const bottom = Math.min(
      ...faces.sides[face][0].places.map((k) => site.elevationOf(nodesOf(mesh.blocks[block], cell)[k])),
    );
    lowest.set(membrane, Math.min(bottom, lowest.get(membrane) ?? bottom));
  }
  for (const [{ path }, bottom] of lowest) {
    if (highest < 0 && bottom > highest + 1e-9 * boundsOf(mesh).size)
      refuse(path, 'it lies above the water table, where the ground always drains. A membrane needs saturated ground.');
  }
  return model.probes.flatMap(({ name, at }) =>
    hasTwoPressures(site, at)
      ? `Probe "${name}" lies on a membrane, where the pore pressure has two values. Move it a little to the side that you mean.`
      : [],
  );
}

export function refusalOfMembranes({ membranes, stages }: Model): Verdict['refusal'] {
  if (membranes.length === 0) return undefined;
  if (stages.some(({ boundaries }) => Object.values(boundaries).some(({ support }) => support === 'tied')))
    return 'tied sides would let water pass a membrane. Use rollers.';
  if (
    stages.some(({ analysis }) => analysis === 'drained') &&
    membranes.some(({ osmoticPressure }) => osmoticPressure !== 0)
  )
    return 'a drained stage cannot show an osmotic pressure. Use a long consolidation stage.';
  return undefined;
}
