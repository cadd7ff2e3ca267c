// A state on a formulation's own elements, as the rest of the analysis reads it, and back.
import { resample } from '../fem/resample.ts';
import { addScaled } from '../linalg/vector.ts';
import type { Stage } from '../model/types.ts';
import type { FieldView } from './quasi-static-phase.ts';
import { type AnySite, isPresent, type Site } from './site.ts';

/** What is kept has u on the mesh's nodes and p on its corners, with the elements' own values beside them. */
interface CommonView extends FieldView {
  inCells(pressure: Float64Array): Float64Array;
}

export function commonView(site: Site, own: AnySite, { index, waterLevel }: Stage): CommonView {
  const isThere = (region: number): boolean => isPresent(site.model.soils[region], index);
  const [onNodes, onCorners] = [resample(own.U, site.U), resample(own.P, site.P, isThere)];
  return {
    inCells: resample(own.P, 'cells'),
    kept: ({ u, p }) => ({
      u: onNodes(u),
      p: onCorners(p),
      ownDisplacement: u,
      cellPressure: p,
      cellWaterLevel: Float64Array.of(waterLevel),
    }),
    own: (kept) => {
      const level = kept.cellWaterLevel?.[0] ?? site.beforeStart.waterLevel;
      const [u, p] = [
        kept.ownDisplacement ?? new Float64Array(own.U.size),
        kept.cellPressure ?? new Float64Array(own.P.size),
      ];
      if (level === waterLevel) return { u, p };
      // The pore pressure stays as it is when the water table moves.
      return { u, p: addScaled(addScaled(own.hydrostatic(level), own.hydrostatic(waterLevel), -1), p) };
    },
  };
}
