// A material's second porosity: fissures or fractures with a pressure of their own.
import { scale } from './dense.ts';
import { formatNumber } from './display.ts';
import { refuse } from './errors.ts';
import type { FracturesData } from './special-schema.ts';
import { rotateTensor, rotationMatrix, toTensor, VOIGT_IDENTITY } from './tensors.ts';
import type { Soil, Water } from './types.ts';

interface Given {
  readonly fractures?: FracturesData;
  readonly biot?: unknown;
  readonly rotation?: Parameters<typeof rotationMatrix>[0];
}

function mobilityOf({ k, kh, kv, permeability }: FracturesData, water: Water, path: string): Soil['mobility'] {
  const stated = [k, kh, kv, permeability].filter(Boolean).length;
  if (k && stated === 1) return toTensor(k / water.unitWeight);
  if (permeability && stated === 1) return toTensor(permeability / water.viscosity);
  if (kh && kv && stated === 2) return scale(toTensor([kh, kh, kv]), 1 / water.unitWeight);
  refuse(path, 'give the flow through the fractures in one way: k, or kh with kv, or permeability.');
}

/** `biot` states the coupling of the pores alone. Without it, the fractures take their share from that of the whole. */
export function withFractures(soil: Soil, { fractures, biot: stated, rotation }: Given, water: Water): Soil {
  if (!fractures) return soil;
  const [path, { alpha, storage, exchange }] = [`materials.${soil.name}.fractures`, fractures];
  const biot = VOIGT_IDENTITY.map((m) => m * alpha);
  const whole = Math.min(...soil.biot.slice(0, 3));
  if (!stated && alpha >= whole)
    refuse(
      `${path}.alpha`,
      `this is a part of the whole material's Biot coefficient, so keep it below ${formatNumber(whole)}.`,
    );
  const mobility = rotateTensor(mobilityOf(fractures, water, path), rotationMatrix(rotation));
  return {
    ...soil,
    biot: stated ? soil.biot : soil.biot.map((own, i) => own - biot[i]),
    fractures: { biot, storage, mobility, exchange },
  };
}

/** The pores, and then any fractures, each as a soil of one porosity. */
export const networksOf = (soil: Soil): Soil[] => (soil.fractures ? [soil, { ...soil, ...soil.fractures }] : [soil]);
