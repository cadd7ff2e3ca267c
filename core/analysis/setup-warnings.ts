import type { Location } from '../fem/mapping.ts';
import { formatPercent } from '../model/display.ts';
import type { Stage } from '../model/types.ts';
import type { Site } from '../physics/site.ts';

const NOTABLE_IMBALANCE = 1e-6;

const MOVES_WATER = ['well', 'source', 'inflow'];

/** As a mesh file's faces are, until one is named. */
const isSealed = ({ boundaries, drains, pits, waterLevel, loads }: Stage): boolean =>
  Object.values(boundaries).every(({ flow }) => flow !== 'drained') &&
  drains.length + pits.length === 0 &&
  waterLevel >= 0 &&
  !loads.some(({ kind }) => MOVES_WATER.includes(kind));

export function setupWarnings(
  { model, mesh }: Site,
  probePlaces: readonly (readonly Location[])[],
  imbalance = 0,
  outputs = 0,
): string[] {
  const { frames = 0 } = model.output;
  const warnings = model.probes.flatMap(({ name }, i) => {
    const dug = Math.max(
      ...probePlaces[i].map(({ block, cell }) => model.soils[mesh.blocks[block].regions[cell]].removedIn ?? Infinity),
    );
    return dug === Infinity
      ? []
      : `Probe "${name}" is dug away in stage "${model.stages[dug].name}", and keeps its last values from then on.`;
  });
  const consolidating = model.stages.filter(({ analysis }) => analysis === 'consolidation');
  if (consolidating.length > 0 && consolidating.every(isSealed) && !model.soils.some(({ freeWater }) => freeWater)) {
    warnings.push(
      'No water can leave the ground, since every boundary is sealed and there are no drains, so it does not ' +
        'consolidate. Unless that is meant, make a boundary drained.',
    );
  }
  if (outputs < frames) warnings.push(`There are only steps enough for ${outputs} of the ${frames} frames.`);
  if (model.initialStress === 'k0' && imbalance > NOTABLE_IMBALANCE) {
    warnings.push(
      `The initial stress is out of balance by ${formatPercent(imbalance, 2)} of the ground's weight, as at a ` +
        'free side. Those forces are left as they are, as if something held the ground. To release them, use "gravity".',
    );
  }
  return warnings;
}
