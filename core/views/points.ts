import { locate } from '../fem/mapping.ts';
import { refuse } from '../model/errors.ts';
import { QUANTITIES, type QuantityId } from '../model/quantities.ts';
import type { Rows } from '../model/types.ts';
import { Sampler } from '../results/sampler.ts';
import { homeOf, removalOf } from '../results/surface.ts';
import { type Domain, domainOf, type Frame } from '../results/types.ts';

/** Reads frames at points chosen after a run: the mean of the cells that meet there, or null once all are dug away. */
export function pointReader(domain: Domain, points: Rows): (frame: Frame, quantity: QuantityId) => (number | null)[] {
  const { mesh } = domain;
  const sampler = new Sampler(domain);
  const places = points.map((point) => {
    const where = `point ${point.join(', ')}`;
    if (point.length !== mesh.dimension) refuse(where, `give ${mesh.dimension} coordinates, the elevation last.`);
    const found = locate(mesh, point);
    return found.length > 0
      ? found
      : refuse(where, 'it is outside the ground. Elevations are negative below the surface.');
  });
  return (frame, quantity) =>
    frame.mesh
      ? pointReader(domainOf(domain, frame), points)({ ...frame, mesh: undefined }, quantity)
      : places.map((found) => {
          const values = found
            .filter((place) => frame.stage < removalOf(homeOf(domain, quantity), place))
            .map(({ block, cell, at }) => QUANTITIES[quantity].of(sampler.read(frame, block, cell, at)));
          return values.length > 0 ? values.reduce((sum, value) => sum + value) / values.length : null;
        });
}
