import { modelFiles } from '../../core/formats/model-files.ts';
import { refuse } from '../../core/model/errors.ts';
import { parseModel } from '../../core/model/parse.ts';
import type { Model } from '../../core/model/types.ts';
import { filesOf } from './library.ts';

/** `parseModel`, with the files that the model names. */
export function loadModel(input: unknown, files = filesOf(input)): Model {
  const missing = (name: string): never => refuse(name, 'the project holds no sound copy of this. Choose the file.');
  return parseModel(
    input,
    modelFiles((name) => files.get(name) ?? missing(name)),
  );
}
