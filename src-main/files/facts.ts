// Tells what kind of file a user has brought, by its content first and its ending second, and what it holds.
import { readAgs } from '../../core/formats/ags.ts';
import { boreholesOf } from '../../core/formats/boreholes.ts';
import { readGridValues } from '../../core/formats/grid-values.ts';
import { readHistoryFile } from '../../core/formats/history-file.ts';
import { MOST_DATA_BYTES } from '../../core/formats/limits.ts';
import { openingOf, readMeshFile } from '../../core/formats/meshes/mesh-file.ts';
import { isPeerRecord } from '../../core/formats/record.ts';
import { readTable } from '../../core/formats/tables/table.ts';
import { isZip } from '../../core/formats/tables/zip.ts';
import { InputError, refuse } from '../../core/model/errors.ts';
import type { AgsFacts, FileFacts, ValuesFacts } from '../api/file-facts.ts';
import { meshFacts } from './mesh-facts.ts';
import { recordFacts, statisticsOf, tableFacts } from './table-facts.ts';

type FileKind = FileFacts['kind'] | 'model';

const ENDINGS: readonly (readonly [RegExp, FileKind])[] = [
  [/\.(msh2?|vt[ukp])$/i, 'mesh'],
  [/\.[avd]t2$/i, 'record'],
  [/\.ags$/i, 'ags'],
  [/\.(inc|grdecl)$/i, 'values'],
  [/\.json$/i, 'model'],
];

export function kindOf(bytes: Uint8Array, name: string): FileKind {
  const opening = openingOf(bytes);
  if (isZip(bytes)) return 'table';
  if (opening.startsWith('{')) return 'model';
  if (/\$MeshFormat|<VTKFile/.test(opening)) return 'mesh';
  if (/^"?GROUP"?[,;\t]"?PROJ|^"GROUP",/m.test(opening)) return 'ags';
  if (isPeerRecord(opening)) return 'record';
  const byEnding = ENDINGS.find(([ending]) => ending.test(name))?.[1];
  return byEnding ?? (/^\s*(PERM[XYZ]|PORO)\s*$/m.test(opening) ? 'values' : 'table');
}

export function requireSize(bytes: Uint8Array, name: string): Uint8Array {
  if (bytes.length <= MOST_DATA_BYTES || kindOf(bytes, name) === 'mesh') return bytes;
  refuse(name, `a file of this kind may take ${MOST_DATA_BYTES / 1e6} MB.`);
}

export function agsFacts(bytes: Uint8Array, name: string): AgsFacts {
  const file = readAgs(bytes, name);
  const groups = Object.fromEntries([...file.groups].map(([title, { rows }]) => [title, rows.length]));
  return { kind: 'ags', groups, boreholes: boreholesOf(file), warnings: [] };
}

function valuesFacts(bytes: Uint8Array, name: string): ValuesFacts {
  const lists = [...readGridValues(bytes, name)];
  return {
    kind: 'values',
    keywords: Object.fromEntries(lists.map(([key, list]) => [key, statisticsOf(list)])),
    warnings: [],
  };
}

function unlessRefused<T>(read: () => T): T | InputError {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** One or two columns of numbers at even steps are a record as well as a table, and scripts get the facts of both. */
function columnsFacts(bytes: Uint8Array, name: string): FileFacts {
  const table = unlessRefused(() => tableFacts(readTable(bytes, name)));
  if (table instanceof InputError) {
    const values = !/\.(csv|xlsx?)$/i.test(name) && unlessRefused(() => valuesFacts(bytes, name));
    // A table with a faulty line must not pass for a list.
    if (values && !(values instanceof InputError) && !('' in values.keywords && /line/.test(table.issues[0].path)))
      return values;
    throw table;
  }
  const mayBeRecord = table.columns.length <= 2 && table.columns.every(({ holds }) => holds === 'numbers');
  const history = mayBeRecord && unlessRefused(() => readHistoryFile(bytes, name));
  if (history instanceof InputError && !table.sheets && !/\.csv$/i.test(name)) throw history;
  const record = history && !(history instanceof InputError) && recordFacts(history);
  if (!record) return table;
  const both = { ...table, ...record, rows: record.samples };
  return table.sheets || /\.csv$/i.test(name) ? { ...both, kind: 'table' } : both;
}

export function factsOf(bytes: Uint8Array, name: string, kind = kindOf(bytes, name)): FileFacts {
  if (kind === 'mesh') return meshFacts(readMeshFile(bytes, name));
  if (kind === 'ags') return agsFacts(bytes, name);
  if (kind === 'values') return valuesFacts(bytes, name);
  return (kind === 'record' && recordFacts(readHistoryFile(bytes, name))) || columnsFacts(bytes, name);
}
