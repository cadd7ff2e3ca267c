import type { ModelInput } from '../../core/model/schema.ts';
import { readExample } from './workbench.ts';

/** The footing example on a coarse mesh. */
export function smallFooting(divisions = 4): ModelInput {
  const model = readExample('footing-3d');
  const layers = model.ground!.layers.map((layer, i) => ({ ...layer, divisions: i === 0 ? 1 : divisions }));
  return { ...model, ground: { ...model.ground!, divisions: [divisions, divisions], layers } };
}
