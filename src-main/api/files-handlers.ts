import { z } from 'zod';
import { readGridValues } from '../../core/formats/grid-values.ts';
import { readHistoryFile } from '../../core/formats/history-file.ts';
import { InputError, refuse } from '../../core/model/errors.ts';
import { parseWith } from '../../core/model/fields.ts';
import { listOf } from '../../core/model/file-grids.ts';
import { gridFile, historyFile } from '../../core/model/file-schema.ts';
import { bandsOf } from '../../core/model/palettes.ts';
import { factsOf, kindOf, requireSize } from '../files/facts.ts';
import { meshPreview } from '../files/mesh-preview.ts';
import { statisticsOf } from '../files/table-facts.ts';
import type { Point } from '../report/figures/chart.ts';
import { spread } from '../results/numbers.ts';
import { modelOf } from '../system/files.ts';
import { hold, requireContent } from '../system/library.ts';
import type { BroughtFile, FileCalls, GridPreview, HistoryPreview } from './files-contract.ts';
import type { Handlers } from './handler-types.ts';

const MOST_DRAWN_CELLS = 240;

export const broughtFile = z.strictObject({ name: z.string().min(1), checksum: z.string() });
const asked = z.strictObject({ file: broughtFile, options: z.unknown() });

export const filesInputs = {
  'file/facts': z.strictObject({ file: broughtFile }),
  'file/mesh': asked,
  'file/history': asked,
  'file/grid': asked,
};

const bytesOf = ({ name, checksum }: BroughtFile): Uint8Array => requireContent(name, checksum);

export function receiveFile(name: string, bytes: Uint8Array): BroughtFile {
  if (new TextDecoder().decode(bytes.subarray(0, 15)) === 'SQLite format 3')
    refuse(name, 'this is a project. Open it, or merge its runs, from the Project menu.');
  return { name, checksum: hold(requireSize(bytes, name)) };
}

async function historyPreview(brought: BroughtFile, given: unknown): Promise<HistoryPreview> {
  const { thinned } = await import('../report/figures/chart.ts');
  const { file, ...options } = parseWith(historyFile, { ...(given as object), file: brought.name });
  const { times, values, unit, lacks, warnings } = readHistoryFile(bytesOf(brought), file, options);
  const points = thinned(
    values.map((value, i): Point => [times[i] ?? i, value]),
    false,
  );
  return { count: values.length, points, unit, lacks, warnings };
}

function gridPreview(brought: BroughtFile, given: unknown): GridPreview {
  const reference = parseWith(gridFile, { ...(given as object), file: brought.name });
  const { grid, keyword, rows } = reference;
  const values = listOf(reference, [keyword].flat()[0], readGridValues(bytesOf(brought), brought.name), 'grid');
  const [statistics, height] = [statisticsOf(values), grid.at(-1) ?? 1];
  const [{ bandOf }, across] = [bandsOf(statistics), spread(grid.length > 1 ? grid[0] : 1, MOST_DRAWN_CELLS)];
  const bands = spread(height, MOST_DRAWN_CELLS).map((row) =>
    across.map((x) => bandOf(values[(row * values.length) / height + x])),
  );
  return { ...statistics, bands: rows === 'upward' ? bands.reverse() : bands };
}

function asNothing(error: unknown): null {
  if (error instanceof InputError) return null;
  throw error;
}

export const filesHandlers: Handlers<keyof FileCalls> = {
  'file/facts': ({ file }) => {
    const [bytes, { name }] = [bytesOf(file), file];
    return kindOf(bytes, name) === 'model' ? { kind: 'model', input: modelOf(bytes, name) } : factsOf(bytes, name);
  },
  'file/mesh': ({ file, options }) => meshPreview(bytesOf(file), file.name, options),
  'file/history': ({ file, options }) => historyPreview(file, options).catch(asNothing),
  'file/grid': ({ file, options }) => Promise.try(gridPreview, file, options).catch(asNothing),
};
