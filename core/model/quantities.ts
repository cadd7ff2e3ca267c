import type { DisplayUnit } from './display.ts';
import type { Geometry, Model, Probe } from './types.ts';

/** Scalars that only some formulations have. Each is a field of their frames and a quantity of the same name. */
export const SCALAR_FIELDS = ['fracturePressure', 'waterSaturation', 'stressError', 'fluxError'] as const;
export type ScalarField = (typeof SCALAR_FIELDS)[number];

/** The solution at a point: SI units, tension positive, axes x y z with z upward, tensors as xx yy zz yz xz xy. */
export interface Sample {
  readonly displacement: Float64Array;
  /** Since the start of the datum stage. */
  readonly sinceDatum: Float64Array;
  readonly velocity: Float64Array;
  /** The peak so far and its time, of the displacement, the velocity and the excess pressure. */
  readonly envelope: Float64Array;
  excessPressure: number;
  porePressure: number;
  /** Tensor components: the shear entries are half the engineering shear strains. */
  readonly strain: Float64Array;
  readonly effectiveStress: Float64Array;
  readonly totalStress: Float64Array;
  readonly darcyFlux: Float64Array;
  readonly scalars: Partial<Record<ScalarField, number>>;
}

/** One number that people plot or contour. */
export interface Quantity {
  readonly label: string;
  readonly group:
    'Displacement' | 'Pressure' | 'Stress' | 'Strain' | 'Flow' | 'Velocity' | 'Since datum' | 'Envelope' | 'Error map';
  readonly unit: DisplayUnit;
  /** The fewest space dimensions in which it can differ from zero. */
  readonly dimensions: 1 | 2 | 3;
  /** In SI units, with the signs of `SIGN_CONVENTION`. */
  readonly of: (sample: Sample) => number;
}

const group =
  (name: Quantity['group'], symbol: string, size: number) =>
  (label: string, dimensions: Quantity['dimensions'], of: Quantity['of']): Quantity => ({
    label,
    group: name,
    unit: { symbol, size },
    dimensions,
    // Adding zero turns −0 into 0.
    of: (sample) => of(sample) + 0,
  });

const displacement = group('Displacement', 'mm', 1e-3);
const pressure = group('Pressure', 'kPa', 1e3);
const stress = group('Stress', 'kPa', 1e3);
const strain = group('Strain', '%', 1e-2);
const flux = group('Flow', 'm/s', 1);
const velocity = group('Velocity', 'mm/s', 1e-3);
const error = group('Error map', '%', 1e-2);
const since = group('Since datum', 'mm', 1e-3);
const peak = (symbol: string, size: number): ReturnType<typeof group> => group('Envelope', symbol, size);
const length = ([x, y, z]: Float64Array): number => Math.sqrt(x * x + y * y + z * z);

export const QUANTITIES = {
  settlement: displacement('Settlement', 1, (s) => -s.displacement[2]),
  displacementX: displacement('Displacement x', 2, (s) => s.displacement[0]),
  displacementY: displacement('Displacement y', 3, (s) => s.displacement[1]),
  displacementMagnitude: displacement('Total displacement', 2, (s) => length(s.displacement)),
  excessPressure: pressure('Excess pore pressure', 1, (s) => s.excessPressure),
  porePressure: pressure('Pore pressure', 1, (s) => s.porePressure),
  verticalEffectiveStress: stress('Vertical effective stress', 1, (s) => -s.effectiveStress[2]),
  horizontalEffectiveStress: stress('Horizontal effective stress xx', 1, (s) => -s.effectiveStress[0]),
  effectiveStressYY: stress('Horizontal effective stress yy', 1, (s) => -s.effectiveStress[1]),
  shearStressXZ: stress('Effective shear stress xz', 2, (s) => -s.effectiveStress[4]),
  shearStressYZ: stress('Effective shear stress yz', 3, (s) => -s.effectiveStress[3]),
  shearStressXY: stress('Effective shear stress xy', 3, (s) => -s.effectiveStress[5]),
  verticalTotalStress: stress('Vertical total stress', 1, (s) => -s.totalStress[2]),
  verticalStrain: strain('Vertical strain', 1, (s) => -s.strain[2]),
  strainXX: strain('Horizontal strain xx', 2, (s) => -s.strain[0]),
  strainYY: strain('Horizontal strain yy', 2, (s) => -s.strain[1]),
  shearStrainXZ: strain('Engineering shear strain xz', 2, (s) => -2 * s.strain[4]),
  shearStrainYZ: strain('Engineering shear strain yz', 3, (s) => -2 * s.strain[3]),
  shearStrainXY: strain('Engineering shear strain xy', 3, (s) => -2 * s.strain[5]),
  volumetricStrain: strain('Volumetric strain', 2, (s) => -(s.strain[0] + s.strain[1] + s.strain[2])),
  darcyFluxX: flux('Darcy flux x', 2, (s) => s.darcyFlux[0]),
  darcyFluxY: flux('Darcy flux y', 3, (s) => s.darcyFlux[1]),
  darcyFluxZ: flux('Darcy flux z (upward)', 1, (s) => s.darcyFlux[2]),
  velocityX: velocity('Velocity x', 2, (s) => s.velocity[0]),
  velocityY: velocity('Velocity y', 3, (s) => s.velocity[1]),
  velocityZ: velocity('Velocity z (upward)', 1, (s) => s.velocity[2]),
  settlementSinceDatum: since('Settlement since datum', 1, (s) => -s.sinceDatum[2]),
  displacementXSinceDatum: since('Displacement x since datum', 2, (s) => s.sinceDatum[0]),
  displacementYSinceDatum: since('Displacement y since datum', 3, (s) => s.sinceDatum[1]),
  peakDisplacement: peak('mm', 1e-3)('Peak displacement', 1, (s) => s.envelope[0]),
  peakDisplacementTime: peak('s', 1)('Time of peak displacement', 1, (s) => s.envelope[1]),
  peakVelocity: peak('mm/s', 1e-3)('Peak velocity', 1, (s) => s.envelope[2]),
  peakVelocityTime: peak('s', 1)('Time of peak velocity', 1, (s) => s.envelope[3]),
  peakExcessPressure: peak('kPa', 1e3)('Peak change in pore pressure', 1, (s) => s.envelope[4]),
  peakExcessPressureTime: peak('s', 1)('Time of peak change in pore pressure', 1, (s) => s.envelope[5]),
  fracturePressure: pressure('Excess pressure in fractures', 1, (s) => s.scalars.fracturePressure ?? 0),
  waterSaturation: group('Flow', '%', 1e-2)('Water saturation', 1, (s) => s.scalars.waterSaturation ?? 0),
  stressError: error('Error in the stress', 2, (s) => s.scalars.stressError ?? 0),
  fluxError: error('Error in the flux', 2, (s) => s.scalars.fluxError ?? 0),
} as const satisfies Record<string, Quantity>;

export type QuantityId = keyof typeof QUANTITIES;

/** Which of x, y and z each coordinate of a geometry is. */
export const AXES: Readonly<Record<Geometry, readonly number[]>> = {
  column: [2],
  'plane-strain': [0, 2],
  axisymmetric: [0, 2],
  '3d': [0, 1, 2],
};

export function quantitiesOf({ geometry, stages, output }: Model): QuantityId[] {
  const applies: Partial<Record<Quantity['group'], boolean>> = {
    Velocity: stages.some((stage) => stage.analysis === 'dynamic'),
    'Since datum': stages.length > 1,
    Envelope: output.envelopes,
  };
  return (Object.keys(QUANTITIES) as QuantityId[]).filter(
    (id) =>
      !SCALAR_FIELDS.includes(id as ScalarField) &&
      QUANTITIES[id].dimensions <= AXES[geometry].length &&
      (applies[QUANTITIES[id].group] ?? true),
  );
}

/** Whether only a skeleton has it, so that free water does not. */
export const isOfSkeleton = (id: QuantityId): boolean => !['Pressure', 'Flow'].includes(QUANTITIES[id].group);

export const isRecordedAt = ({ isInWater }: Probe, id: QuantityId): boolean => !isInWater || !isOfSkeleton(id);
