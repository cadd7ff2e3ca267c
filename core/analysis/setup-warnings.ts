import type { Location } from '../fem/mapping.ts';
import { formatPercent } from '../model/display.ts';
import type { Site } from '../physics/site.ts';

const NOTABLE_IMBALANCE = 1e-6;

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
  if (outputs < frames) warnings.push(`There are only steps enough for ${outputs} of the ${frames} frames.`);
  if (model.initialStress === 'k0' && imbalance > NOTABLE_IMBALANCE) {
    warnings.push(
      `The initial stress is out of balance by ${formatPercent(imbalance, 2)} of the ground's weight, as at a ` +
        'free side. Those forces are left as they are, as if something held the ground. To release them, use "gravity".',
    );
  }
  return warnings;
}
