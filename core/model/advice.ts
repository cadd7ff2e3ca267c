// What a geometry cannot represent, and inputs that are legal but probably not what was meant.
import { apply, largest, nearlyEqual } from './dense.ts';
import { formatNumber } from './display.ts';
import { refuse } from './errors.ts';
import type { ModelData } from './schema.ts';
import { rotateStiffness, rotateTensor, rotationMatrix, stressRotation, toTensor } from './tensors.ts';
import type { Geometry, Rows, Soil, Stage, Water } from './types.ts';

function isUnchangedBy(soil: Soil, turn: Rows): boolean {
  return (
    nearlyEqual(soil.stiffness, rotateStiffness(soil.stiffness, turn)) &&
    nearlyEqual([soil.biot], [apply(stressRotation(turn), soil.biot)]) &&
    nearlyEqual(soil.mobility, rotateTensor(soil.mobility, turn))
  );
}

function symmetryWarnings(soil: Soil, geometry: Geometry): string[] {
  const path = `materials.${soil.name}`;
  if (geometry === 'axisymmetric' && !isUnchangedBy(soil, rotationMatrix({ z: 37 }))) {
    refuse(path, 'an axisymmetric model needs a material that is the same in every horizontal direction. Use "3d".');
  }
  if (geometry === 'plane-strain' && !isUnchangedBy(soil, toTensor([1, -1, 1]))) {
    return [
      `${path} is tilted out of the x-z section, so it would also move along y, which plane strain prevents. ` +
        'Tilt it about y to stay in the section, or use "3d".',
    ];
  }
  if (geometry === 'column' && !isUnchangedBy(soil, rotationMatrix({ z: 180 }))) {
    return [`${path} is tilted, so a wide layer would also shear sideways, which a column prevents.`];
  }
  return [];
}

function magnitudeWarnings(soil: Soil, water: Water): string[] {
  const [stiffness, conductivity] = [largest(soil.stiffness), largest(soil.mobility) * water.unitWeight];
  const unusual = [
    stiffness < 2e4 && `a stiffness of ${formatNumber(stiffness)} Pa`,
    conductivity > 10 && `a conductivity of ${formatNumber(conductivity)} m/s`,
    soil.density !== undefined && soil.density < 800 && `a density of ${formatNumber(soil.density)} kg/m3`,
  ];
  return unusual.flatMap((what) =>
    what ? `materials.${soil.name} has ${what}, unlike any ground. A bare number is read in SI units.` : [],
  );
}

export function adviseOn(data: ModelData, soils: readonly Soil[], water: Water, stages: readonly Stage[]): string[] {
  const onlyChanges = 'has no effect: without an initial stress, only changes are computed';
  const isUnloaded = stages.every(({ loads }) => loads.every((load) => load.pressure * load.history.peak === 0));
  return [
    ...soils.flatMap((soil) => [...symmetryWarnings(soil, data.geometry), ...magnitudeWarnings(soil, water)]),
    ...soils.flatMap(({ name }) => (data.materials[name].K0 ? `materials.${name}.K0 ${onlyChanges}.` : [])),
    ...(data.ground?.waterTable ? [`ground.waterTable ${onlyChanges}, and all the ground counts as saturated.`] : []),
    ...(isUnloaded ? ['No stage has a load, so nothing moves.'] : []),
  ];
}
