import { refuse } from './errors.ts';
import type { MaterialData } from './schema.ts';
import { naturalIndex } from './stiffness.ts';
import type { Clay, Soil, Uses } from './types.ts';

export function resolvePast({ OCR, POP, preconsolidation }: MaterialData, path: string): Soil['past'] {
  if ([OCR, POP, preconsolidation].filter((value) => value !== undefined).length > 1) {
    refuse(path, 'OCR, POP and preconsolidation each state the past stress. Keep one.');
  }
  return { ocr: OCR ?? 1, pop: POP ?? 0, least: preconsolidation ?? 0 };
}

export function resolveClay(data: MaterialData, path: string, { geometry }: Uses): Clay | undefined {
  const { Cc, Cr = 0, e0 = 0, Calpha, Ck, phi, nu = 0 } = data;

  if (!Cc) {
    if (Calpha || Ck)
      refuse(`${path}.${Calpha ? 'Calpha' : 'Ck'}`, 'this belongs to soft clay. Give Cc, Cr, e0 and nu with it.');
    return undefined;
  }
  if (Cr >= Cc) refuse(`${path}.Cr`, 'the recompression index must be less than Cc.');
  if (data.cv) refuse(`${path}.cv`, "soft clay's cv changes with its stress. Give its conductivity k, or kh and kv.");
  if (data.grains || data.biot) refuse(path, 'the grains of soft clay are incompressible. Remove grains and biot.');
  if (geometry && geometry !== 'column') {
    if (Calpha) refuse(`${path}.Calpha`, 'creep is computed in columns only. Remove Calpha, or use a column.');
    if (!phi) refuse(`${path}.phi`, 'this is missing, and Cam-Clay needs it. Give the friction angle, such as 25.');
  }
  return {
    compression: naturalIndex(Cc, e0),
    swelling: naturalIndex(Cr, e0),
    creep: naturalIndex(Calpha ?? 0, e0),
    clogging: Ck ? 1 / naturalIndex(Ck, e0) : 0,
    nu,
  };
}

export function preconsolidationAt(
  { past: { ocr, pop, least } = { ocr: 1, pop: 0, least: 0 } }: Soil,
  stress: number,
): number {
  return Math.max(ocr * stress + pop, least);
}

/** As given, or where only φ′ is, after Jaky and Mayne and Kulhawy, up to the passive limit. */
export function earthPressureAtRest(soil: Soil, stress: number): number | undefined {
  const { K0, friction } = soil;
  if (K0 !== undefined || !friction) return K0;
  const ocr = preconsolidationAt(soil, stress) / stress || 1;
  return Math.min((1 - friction) * ocr ** friction, (1 + friction) / (1 - friction));
}

/** Names the first soft clay for a method that cannot run it. */
export function refusalOfClay(soils: readonly Soil[], remedy: string): string | undefined {
  const clay = soils.find((soil) => soil.clay);
  return clay && `it is only linear, so it cannot run the soft clay "${clay.name}". ${remedy}`;
}
