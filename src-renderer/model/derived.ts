// What follows from a material's values, as a check on them. It does not wait for the rest of the model to be sound.
import { formatValue, timeUnit } from '../../core/model/display.ts';
import { InputError } from '../../core/model/errors.ts';
import { parseModel } from '../../core/model/parse.ts';
import type { Model, Soil } from '../../core/model/types.ts';
import { parseQuantity, YEAR } from '../../core/model/units.ts';
import { waveSpeeds } from '../../core/model/wave-speeds.ts';
import { shownUnit } from '../ui/units.ts';
import { valueAt } from './json-path.ts';

/** Terzaghi's time factor at 90 % consolidation. */
const T90 = 0.8481;

export function parsedOrNothing(input: unknown): Model | undefined {
  try {
    return parseModel(input);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

type Reader = (path: readonly string[]) => unknown;

function columnOf(get: Reader, name: string): Model | undefined {
  const material = get(['materials', name]);
  // The window does not read the files, so it would derive from stand-ins.
  if (valueAt(material, ['fromFile'])) return undefined;
  return parsedOrNothing({
    format: 1,
    geometry: 'column',
    initialStress: valueAt(material, ['Cc']) === undefined ? 'none' : 'k0',
    ground: { layers: [{ material: 'soil', thickness: 1 }] },
    materials: { soil: material },
    water: get(['water']),
    g: get(['g']),
    stages: [{ duration: 1 }],
  });
}

const cvOf = ({ mobility, stiffness, biot, storage }: Soil): number =>
  mobility[2][2] / (biot[2] ** 2 / stiffness[2][2] + storage);

const shown = (value: number, symbol: string, size: number): string =>
  formatValue(value, shownUnit({ symbol, size }), 3);

export function derivedOf(get: Reader, name: string): string[] {
  const model = columnOf(get, name);
  if (!model) return [];
  const [soil] = model.soils;
  const cv = `cv ${soil.fractures ? 'of the pores ' : ''}${shown(cvOf(soil), 'm²/yr', 1 / YEAR)}`;
  if (soil.clay) return [`${cv} on the virgin line at σ′v = ${shown(1e5, 'kPa', 1e3)}, with the initial k`];
  const [p, fast, slow] = waveSpeeds(soil, model.water, [0, 0, 1])?.locked ?? [];
  const shear = new Set([fast, slow].flatMap((speed) => (speed ? shown(speed, 'm/s', 1) : [])));
  return [
    cv,
    `constrained modulus ${shown(soil.stiffness[2][2], 'MPa', 1e6)}`,
    ...(shear.size > 0 ? [`Vs ${[...shear].join(' and ')}`] : []),
    ...(Number.isFinite(p) ? [`undrained Vp ${shown(p, 'm/s', 1)}`] : []),
  ];
}

/** For a uniform linear layer on its own, drained at one face. */
export function timeTo90(get: Reader, name: unknown, thickness: unknown): string | undefined {
  const [soil, path] = [columnOf(get, String(name))?.soils[0], parseQuantity(thickness, 'length')];
  if (!soil || soil.clay || soil.fractures || 'problem' in path || path.value <= 0) return undefined;
  const time = (T90 * path.value ** 2) / cvOf(soil);
  return formatValue(time, timeUnit(time), 3);
}
