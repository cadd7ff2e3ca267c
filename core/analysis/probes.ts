import { locate, type Location, mapPoint } from '../fem/mapping.ts';
import { centreOf, nodesOf } from '../mesh/cells.ts';
import { boundsOf, type Mesh } from '../mesh/mesh.ts';
import { formatNumber } from '../model/display.ts';
import { mapChecked, refuse } from '../model/errors.ts';
import { AXES, QUANTITIES, type QuantityId } from '../model/quantities.ts';
import type { Model } from '../model/types.ts';
import type { Sampler } from '../results/sampler.ts';
import type { Frame } from '../results/types.ts';

/** For each probe, the cells whose values it averages. Between two soils, those are of the lower one. */
export function placeProbes({ probes, geometry }: Model, mesh: Mesh): Location[][] {
  const regionOf = ({ block, cell }: Location): number => mesh.blocks[block].regions[cell];
  const elevationOf = ({ block, cell }: Location): number => {
    const cells = mesh.blocks[block];
    return mapPoint(mesh, cells.type, nodesOf(cells, cell), centreOf(cells.type)).point[mesh.dimension - 1];
  };
  return mapChecked(probes, ({ name, at }, i) => {
    const found = locate(mesh, at).sort((a, b) => elevationOf(a) - elevationOf(b));
    if (found.length > 0) return found.filter((place) => regionOf(place) === regionOf(found[0]));
    const { low, high } = boundsOf(mesh);
    const spans = AXES[geometry].map(
      (axis, k) => `${['x', 'y', 'elevation'][axis]} ${formatNumber(low[k])} to ${formatNumber(high[k])} m`,
    );
    refuse(
      `probes[${i}].at`,
      `probe "${name}" at [${at.join(', ')}] is outside the mesh, which spans ${spans.join(', ')}. Move it inside; depths are negative.`,
    );
  });
}

export function readProbes(
  sampler: Sampler,
  places: readonly (readonly Location[])[],
  quantities: readonly QuantityId[],
  frame: Frame,
): number[][] {
  return places.map((cells) => {
    const sums = quantities.map(() => 0);
    for (const { block, cell, at } of cells) {
      const sample = sampler.read(frame, block, cell, at);
      quantities.forEach((id, k) => (sums[k] += QUANTITIES[id].of(sample)));
    }
    return sums.map((sum) => sum / cells.length);
  });
}
