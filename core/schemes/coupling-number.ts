// The strength of the coupling, ω = α² M / K_dr: the water that a pressure stores in the skeleton, over what it stores
// by compressing water and grains. It bounds the eigenvalues of S⁻¹ Qᵀ K⁻¹ Q, which decide whether a split is stable.
import { product } from '../model/dense.ts';
import { networksOf } from '../model/fractures.ts';
import { isDynamic } from '../model/method.ts';
import { skeletonStorage } from '../model/moduli.ts';
import type { Model, Soil } from '../model/types.ts';

export const NO_INERTIA = 'it has no inertia, so it cannot run a dynamic stage. Use "monolithic".';
export const BETTER_CHOICE = 'Use "fixed-stress" or "monolithic".';

/** The materials, with the ends of the layers in which they vary and the cells that files give. */
export const everySoil = ({ soils, ground }: Model): Soil[] => [
  ...soils,
  ...ground.layers.flatMap(({ soilAt }) => (soilAt ? [soilAt(0), soilAt(1)] : [])),
  ...[...(ground.grids?.values() ?? [])].flatMap(({ counts, soilAt }) =>
    Array.from({ length: product(counts) }, (_, index) => soilAt(index)),
  ),
];

/** The largest in the ground; infinite where a soil has no storage. */
export function couplingNumber(model: Model): number {
  const ofSoil = (soil: Soil): number =>
    networksOf(soil).reduce((sum, network) => sum + skeletonStorage(network, model.geometry) / network.storage, 0);
  return everySoil(model).reduce((most, soil) => Math.max(most, ofSoil(soil)), 0);
}

/** For a split that divides by the storage. */
export function refusalWithoutStorage(model: Model): string | undefined {
  if (isDynamic(model)) return NO_INERTIA;
  if (Number.isFinite(couplingNumber(model))) return undefined;
  return `it needs compressible water or grains, and without them the coupling number α²M/K is infinite. ${BETTER_CHOICE}`;
}
