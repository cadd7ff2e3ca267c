import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { refuse } from '../../core/model/errors.ts';
import { unknownName } from '../../core/model/nearest.ts';
import type { ModelInput } from '../../core/model/schema.ts';
import { readModelFile } from '../system/files.ts';
import { EXAMPLES_FOLDER } from '../system/installation.ts';
import type { Example } from './contract.ts';

const exampleIds = (): string[] =>
  readdirSync(EXAMPLES_FOLDER)
    .filter((name) => name.endsWith('.json'))
    .map((name) => basename(name, '.json'))
    .sort();

export function readExample(id: string): ModelInput {
  if (!exampleIds().includes(id)) refuse('example', unknownName('example', id, exampleIds()));
  return readModelFile(join(EXAMPLES_FOLDER, `${id}.json`)) as ModelInput;
}

export function listExamples(): Example[] {
  return exampleIds().map((id) => {
    const { title = id, description, geometry, stages } = readExample(id);
    return { id, title, description, geometry, isDynamic: stages.some((stage) => stage.analysis === 'dynamic') };
  });
}
