// How large the files that users bring may be. The manual states each of these.
import { refuse } from '../model/errors.ts';

export { MOST_MESH_BYTES } from '../model/file-references.ts';
/** For every other file that is not a model or a project. */
export const MOST_DATA_BYTES = 32e6;
/** What one array of a mesh, or one part of a workbook, may expand to. */
export const MOST_EXPANDED_BYTES = 256e6;
export const MOST_CELLS = 1e6;
export const MOST_NODES = 10e6;
export const MOST_GROUPS = 10_000;
export const MOST_ROWS = 1_000_000;
export const MOST_COLUMNS = 1024;
export const MOST_TABLE_CELLS = 8e6;
export const MOST_VALUES = 10e6;
export const MOST_XML_DEPTH = 64;

export function requireAtMost(count: number, most: number, things: string, place: string): void {
  if (count > most) refuse(place, `this has more than ${most.toLocaleString('en')} ${things}, the most that is read.`);
}

/** The start of a user's text, for a message. */
export const quoted = (text: string): string => `"${text.slice(0, 40).replace(/\p{Cc}/gu, ' ')}"`;
