// Changes to a model that bring a file into it.
import { isFileName, namedFiles, pinsOf } from '../../core/model/file-references.ts';
import type { ModelInput } from '../../core/model/schema.ts';
import type { MeshFacts } from '../../src-main/api/file-facts.ts';
import type { BroughtFile } from '../../src-main/api/files-contract.ts';
import { isRecord, type Path, valueAt, withValue } from '../model/json-path.ts';

/** Whether a history comes from a file, by its name alone or with options. */
export const isFromFile = (history: unknown): boolean =>
  typeof history === 'string' ? isFileName(history) : isRecord(history) && 'file' in history;

/** The file that the group at `path` names, once the project has it. */
export function fileAt(input: unknown, path: Path): BroughtFile | undefined {
  const name = valueAt(input, [...path, 'file']) ?? valueAt(input, path);
  const checksum = typeof name === 'string' && pinsOf(input).get(name);
  return checksum ? { name, checksum } : undefined;
}

/** Names the file in the group at `path`. Another file of that name keeps it, and files that nothing names are let go. */
export function withFile(input: unknown, path: Path, file: BroughtFile): unknown {
  const cleared = withValue(input, [...path, 'file'], '');
  const named = namedFiles(cleared);
  const pins = new Map([...pinsOf(input)].filter(([name]) => named.has(name)));
  let name = file.name;
  for (let copy = 2; (pins.get(name) ?? file.checksum) !== file.checksum; copy++)
    name = file.name.replace(/(\.[^.]*)?$/, `-${copy}$1`);
  return withValue(
    withValue(cleared, [...path, 'file'], name),
    ['files'],
    Object.fromEntries(pins.set(name, file.checksum)),
  );
}

/** With one empty material for each group of cells. */
export function modelOnMesh(file: BroughtFile, facts: MeshFacts, regions: readonly (readonly string[])[]): unknown {
  const groups = [...new Set(regions.map(([first = '*']) => first))];
  const nameOf = (group: string): string => (group === '*' ? 'soil' : /^[-\d]/.test(group) ? `soil ${group}` : group);
  const isOverlapping = regions.some((own) => own.length > 1);
  const start = {
    format: 1,
    title: file.name.replace(/\.[^.]*$/, ''),
    geometry: ['column', 'plane-strain', '3d'][facts.dimension - 1],
    mesh: {
      file: '',
      regions: isOverlapping ? { '*': 'soil' } : Object.fromEntries(groups.map((own) => [own, nameOf(own)])),
    },
    materials: Object.fromEntries((isOverlapping ? ['*'] : groups).map((own) => [nameOf(own), {}])),
    stages: [{}],
  };
  return withFile(start, ['mesh'], file);
}

export const withMesh = (input: unknown, file: BroughtFile): unknown =>
  withFile(withValue(input, ['ground'], undefined), ['mesh'], file);

/** Materials that the model already has stay as they are, so a stratum of the same name takes another. */
export function withStrata(input: unknown, { ground, materials }: ModelInput): unknown {
  const free = (name: string): string => (valueAt(input, ['materials', name]) ? free(`${name}′`) : name);
  const layers = ground?.layers.map((layer) => ({ ...layer, material: free(layer.material) }));
  return Object.entries(materials).reduce(
    (model, [name, material]) => withValue(model, ['materials', free(name)], material),
    withValue(withValue(input, ['mesh'], undefined), ['ground', 'layers'], layers),
  );
}
