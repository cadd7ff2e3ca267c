// What a geometry cannot represent, and inputs that are legal but probably not what was meant.
import { apply, largest, nearlyEqual } from './dense.ts';
import { formatNumber, formatPercent } from './display.ts';
import { refuse } from './errors.ts';
import type { MaterialData, ModelData, StageData } from './schema.ts';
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

function unusedKeyWarnings(data: ModelData, name: string, hasInertia: boolean): string[] {
  const material = data.materials[name];
  const reasons: [keyof MaterialData, string | false][] = [
    ['K0', data.initialStress !== 'k0' && 'initialStress is not "k0"'],
    ['damping', !hasInertia && 'no stage is dynamic'],
    ['tortuosity', !hasInertia && 'no stage is dynamic'],
    ...(['OCR', 'POP', 'preconsolidation'] as const).map((key): [keyof MaterialData, string | false] => [
      key,
      !material.Cc && (!!material.K0 || !material.phi) && 'the material is linear. With phi and no K0, it would set K0',
    ]),
  ];
  return reasons.flatMap(([key, why]) =>
    why && material[key] !== undefined ? `materials.${name}.${key} has no effect, since ${why}.` : [],
  );
}

function creepWarnings({ name, clay, past }: Soil): string[] {
  if (!clay?.creep || !past || past.ocr > 1.2 || past.pop > 0 || past.least > 0) return [];
  return [
    `materials.${name} is normally consolidated, so it counts as one day old and creeps under its own weight. ` +
      'Natural clay has aged: give it an OCR of 1.3 or more, or a POP.',
  ];
}

function driftWarnings({ motion, name, start, duration }: Stage): string[] {
  const left = motion ? Math.abs(motion.velocity.at(start + duration, 'before')) / motion.velocity.peak : 0;
  if (!(left > 0.02)) return [];
  return [
    `The ground motion of stage "${name}" ends at ${formatPercent(left, 2)} of its peak velocity. If it should ` +
      'have died away by then, its baseline drifts, and displacements drift with it.',
  ];
}

export function adviseOn(data: ModelData, soils: readonly Soil[], water: Water, stages: readonly Stage[]): string[] {
  const hasInertia = stages.some(({ analysis }) => analysis === 'dynamic');
  const acts = (stage: StageData): boolean =>
    !!(stage.loads?.length || stage.motion || stage.excavate || stage.boundaries) || stage.waterTable !== undefined;
  const isIdle = !data.stages.some(acts) && !data.boundaries && !soils.some(({ clay }) => clay?.creep);
  const isFillAfloat = stages.some(
    ({ waterLevel, loads }) => waterLevel > 0 && loads.some((load) => 'profile' in load && load.profile),
  );
  return [
    ...soils.flatMap((soil) => [
      ...symmetryWarnings(soil, data.geometry),
      ...magnitudeWarnings(soil, water),
      ...unusedKeyWarnings(data, soil.name, hasInertia),
      ...creepWarnings(soil),
    ]),
    ...stages.flatMap(driftWarnings),
    ...(isFillAfloat
      ? ['An embankment stands in water. Give it its submerged unit weight below the water level.']
      : []),
    ...(isIdle ? ['No stage has a load, so nothing moves.'] : []),
  ];
}
