import { modelFiles } from '../../core/formats/model-files.ts';
import { parseModel } from '../../core/model/parse.ts';
import type { Model } from '../../core/model/types.ts';
import { filesOf, refuseMissing } from './library.ts';

/** `parseModel`, with the files that the model names. */
export function loadModel(input: unknown, files = filesOf(input)): Model {
  return parseModel(
    input,
    modelFiles((name) => files.get(name) ?? refuseMissing(name)),
  );
}
