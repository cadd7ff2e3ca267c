// A material becomes Biot's constants. With drained stiffness C, grain compliance S, porosity φ and m = (1 1 1 0 0 0):
//   Biot tensor  A = m − C S m
//   storage      Λ = (1 − φ) mᵀS m + φ/K_water − mᵀS C S m        (De Marchi et al. 2024)
import { resolveClay, resolvePast } from './clay.ts';
import { apply, dot, invert, scale } from './dense.ts';
import { formatNumber } from './display.ts';
import { refuse } from './errors.ts';
import { withFractures } from './fractures.ts';
import { resolveFreeWater } from './free-water.ts';
import { chooseKeySet, FLOW_SETS } from './key-sets.ts';
import type { MaterialData } from './schema.ts';
import { resolveStiffness } from './stiffness.ts';
import { requirePositiveDefinite, requireSymmetric, rotateTensor, rotationMatrix } from './tensors.ts';
import { toTensor, toVoigt, VOIGT_IDENTITY } from './tensors.ts';
import type { Rows, Soil, Uses, Water } from './types.ts';

function porosityFor(purpose: string, data: MaterialData, path: string): number {
  return data.porosity ?? refuse(`${path}.porosity`, `this is missing, and ${purpose} needs it. Give it, as 0.4.`);
}

function resolveDensity(data: MaterialData, water: Water, path: string): number | undefined {
  if (data.grainDensity !== undefined) {
    if (data.unitWeight !== undefined) refuse(path, 'grainDensity and unitWeight both state the density. Keep one.');
    const porosity = porosityFor('grainDensity', data, path);
    return (1 - porosity) * data.grainDensity + porosity * water.density;
  }
  if (data.unitWeight === undefined) return undefined;
  if (data.unitWeight <= (data.porosity ?? 0) * water.unitWeight) {
    refuse(`${path}.unitWeight`, 'this is less than the pore water alone weighs. Give it with its unit: "18 kN/m3".');
  }
  return (data.unitWeight * water.density) / water.unitWeight;
}

function resolveMobility(data: MaterialData, stiffness: Rows, water: Water, path: string): Rows {
  const { k, kh, kv, cv, permeability } = data as Required<MaterialData>;
  const mobility = {
    conductivity: () => scale(toTensor(k), 1 / water.unitWeight),
    layered: () => scale(toTensor([kh, kh, kv]), 1 / water.unitWeight),
    consolidation: () => toTensor(cv / stiffness[2][2]),
    intrinsic: () => scale(toTensor(permeability), 1 / water.viscosity),
  }[chooseKeySet(FLOW_SETS, data, path, 'permeability')]();
  requirePositiveDefinite(mobility, path, 'permeability', 'It must be greater than zero in every direction.');
  return rotateTensor(mobility, rotationMatrix(data.rotation));
}

/** The strain S m of the grains under unit all-round stress. */
function grainStrain({ grains }: MaterialData, path: string): readonly number[] {
  if (grains === undefined || grains === 'incompressible') return VOIGT_IDENTITY.map(() => 0);
  const { bulkModulus, ...rest } = grains;
  if (bulkModulus === undefined) {
    const noSpeed = (): never => refuse(`${path}.grains.Vs`, 'state the stiffness of the grains by their moduli.');
    return apply(invert(resolveStiffness(rest, `${path}.grains`, noSpeed)), VOIGT_IDENTITY);
  }
  if (Object.keys(rest).length > 0) refuse(`${path}.grains`, 'give bulkModulus alone, or a stiffness without it.');
  return VOIGT_IDENTITY.map((m) => m / (3 * bulkModulus));
}

function statedCoupling(
  data: MaterialData,
  { alpha, modulus }: Required<MaterialData>['biot'],
  path: string,
): Coupling {
  if (data.grains) refuse(path, 'biot and grains both state the coupling. Keep one.');
  const tensor = toTensor(alpha);
  requireSymmetric(tensor, `${path}.biot.alpha`, 'Biot tensor');
  if (tensor.some((row, i) => row[i] > 1)) refuse(`${path}.biot.alpha`, "Biot's coefficient cannot exceed 1.");
  requirePositiveDefinite(tensor, `${path}.biot.alpha`, 'Biot tensor', 'Give values above 0 and up to 1.');
  if (modulus !== 'incompressible' && modulus <= 0) {
    refuse(`${path}.biot.modulus`, 'this gives a negative storage. Give a modulus above zero, or "incompressible".');
  }
  const biot = toVoigt(rotateTensor(tensor, rotationMatrix(data.rotation)));
  return { biot, storage: modulus === 'incompressible' ? 0 : 1 / modulus };
}

type Coupling = Pick<Soil, 'biot' | 'storage'>;

function derivedCoupling(data: MaterialData, stiffness: Rows, water: Water, path: string): Coupling {
  const strain = grainStrain(data, path);
  const stress = apply(stiffness, strain);
  const biot = VOIGT_IDENTITY.map((m, i) => m - stress[i]);
  const grainCompressibility = dot(VOIGT_IDENTITY, strain);
  if (grainCompressibility === 0 && water.compressibility === 0) return { biot, storage: 0 };
  const porosity = porosityFor('the storage of compressible water or grains', data, path);
  const storage = (1 - porosity) * grainCompressibility + porosity * water.compressibility - dot(strain, stress);
  const remedy = 'The grains are too soft for this skeleton: stiffen them or lower the porosity.';
  if (storage < 0) refuse(`${path}.grains`, `this gives a negative storage (${formatNumber(storage)} 1/Pa). ${remedy}`);
  if (biot.slice(0, 3).some((alpha) => alpha <= 0)) {
    refuse(`${path}.grains`, `this gives a Biot coefficient that is not positive. ${remedy}`);
  }
  return { biot, storage };
}

function resolveDamping({ damping }: MaterialData): Soil['damping'] {
  if (!damping) return undefined;
  const [a, b] = damping.frequencies.map((frequency) => 2 * Math.PI * frequency);
  return { mass: (2 * damping.ratio * a * b) / (a + b), stiffness: (2 * damping.ratio) / (a + b) };
}

export function resolveSoil(name: string, given: MaterialData, water: Water, uses: Uses = {}): Soil {
  if (given.freeWater) return resolveFreeWater(name, given.freeWater, given, water);
  const path = `materials.${name}`;
  if (given.e0 && given.porosity) refuse(path, 'e0 and porosity both state the voids. Keep e0.');
  const data = given.e0 ? { ...given, porosity: given.e0 / (1 + given.e0) } : given;
  const density = resolveDensity(data, water, path);
  const densityFor = (purpose: string): number =>
    density ?? refuse(path, `${purpose} needs the density. Give grainDensity or unitWeight.`);
  const stiffness = resolveStiffness(data, path, () => densityFor('Vs'));
  if (uses.inertia) porosityFor('a dynamic stage', data, path);
  if (uses.inertia || uses.weight) densityFor(uses.inertia ? 'a dynamic stage' : 'the initial stress');
  if (data.unitWeightAbove) densityFor('unitWeightAbove');
  const soil = {
    name,
    stiffness,
    ...(data.biot ? statedCoupling(data, data.biot, path) : derivedCoupling(data, stiffness, water, path)),
    mobility: resolveMobility(data, stiffness, water, path),
    porosity: data.porosity,
    density,
    unitWeightAbove: data.unitWeightAbove,
    K0: data.K0,
    friction: data.phi && Math.sin((data.phi * Math.PI) / 180),
    past: resolvePast(data, path),
    clay: resolveClay(data, path, uses),
    tortuosity: data.tortuosity,
    damping: resolveDamping(data),
  };
  return withFractures(soil, data, water);
}
