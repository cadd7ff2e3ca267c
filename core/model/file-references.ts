// What a model gets from the files that it names. Reading them is the host's work, so the window needs no reader.
import { InputError, refuse } from './errors.ts';
import type { HistoryFileData, MeshFileData } from './file-schema.ts';
import type { Geometry, MeshFile } from './types.ts';
import type { Dimension } from './units.ts';

/** No file may be larger. */
export const MOST_MESH_BYTES = 256e6;

export type HistoryOptions = Omit<HistoryFileData, 'file'>;

export interface FileHistory {
  /** Seconds, never falling. */
  readonly times: readonly number[];
  /** As the file has them. */
  readonly values: readonly number[];
  /** Whether it is a record at even steps, which ends at rest. */
  readonly isSampled: boolean;
  readonly kind?: 'acceleration' | 'velocity' | 'displacement';
  readonly unit?: { readonly name: string; readonly size: number; readonly dimension?: Dimension };
  readonly title?: string;
  /** The option that the file leaves open. Without a unit, its times are as written; without a step, it has none. */
  readonly lacks?: 'dt' | 'timeUnit';
  readonly warnings: readonly string[];
}

export interface MeshRequest extends MeshFileData {
  readonly geometry: Geometry;
  readonly materials: readonly string[];
  /** The boundaries that have a condition or a load anywhere in the model. */
  readonly named: readonly string[];
}

/** The part of the outside that the model does not name, and the axis of an axisymmetric model. */
export const UNNAMED_BOUNDARY = '(other faces)';
export const AXIS_BOUNDARY = '(axis)';

export interface ModelFiles {
  readonly history: (reference: HistoryFileData) => FileHistory;
  /** By keyword; a plain list has the empty one. */
  readonly values: (file: string) => ReadonlyMap<string, readonly number[]>;
  readonly mesh: (request: MeshRequest) => MeshFile;
}

/** No formula ends like this. */
export const isFileName = (text: string): boolean =>
  /\.[a-z][a-z\d]{1,3}$/i.test(text.trim()) && !/\d\.e\d+$/i.test(text.trim());

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

/** Each file that a model as written names, with the first place that does. */
export function namedFiles(input: unknown): Map<string, string> {
  const found = new Map<string, string>();
  const visit = (value: unknown, path: string, depth: number): void => {
    if (!isObject(value) || depth > 8 || typeof value[0] === 'number') return;
    for (const [key, member] of Object.entries(value)) {
      const place = Array.isArray(value) ? `${path}[${key}]` : `${path}${path && '.'}${key}`;
      const isName = typeof member === 'string' && (key === 'file' || (key === 'history' && isFileName(member)));
      if (isName && member && !found.has(member)) found.set(member, place);
      if (!/^(files|mesh\.regions)$/.test(place)) visit(member, place, depth + 1);
    }
  };
  visit(input, '', 0);
  return found;
}

/** The checksums of a model as written, by name. */
export function pinsOf(input: unknown): Map<string, string> {
  const pins = isObject(input) && isObject(input.files) ? Object.entries(input.files) : [];
  return new Map(
    pins.filter((pin): pin is [string, string] => typeof pin[1] === 'string' && /^[0-9a-f]{64}$/.test(pin[1])),
  );
}

/** A reader's fault names either an option, which lies under `path` in the model, or a place in the file. */
export function readAt<T>(path: string, options: readonly string[], read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [{ path: place, message }] = error.issues;
    if (place.startsWith(`${path}.`) || place === path) throw error;
    if (options.includes(place)) refuse(`${path}.${place}`, message);
    refuse(`${path}.file`, `${place}: ${message}`);
  }
}
