// The calls by which the window looks into users' files. Types only.
import type { Sketch } from '../../core/mesh/sketch.ts';
import type { FileHistory } from '../../core/model/file-references.ts';
import type { FileFacts, MeshFacts, Statistics } from './file-facts.ts';

/**
 * `POST api/file/upload?name=NAME`, with a file's bytes as the body, answers with this. The project takes its copy when
 * a model with that checksum under `files` is saved.
 */
export interface BroughtFile {
  readonly name: string;
  readonly checksum: string;
}

export interface MeshPreview {
  readonly facts: MeshFacts;
  /** Each fill is a place in `regions`: the groups that its cells are in. */
  readonly sketch: Sketch;
  readonly regions: readonly (readonly string[])[];
  readonly outlines: readonly { readonly name: string; readonly path: string }[];
  /** The box in metres, and where its low corner and a metre along each coordinate from there are drawn. */
  readonly low: readonly number[];
  readonly high: readonly number[];
  readonly projection: readonly (readonly number[])[];
  /** Why it is not level ground, if it is not. */
  readonly unevenness?: string;
}

export interface HistoryPreview extends Pick<FileHistory, 'unit' | 'lacks' | 'warnings'> {
  readonly count: number;
  /** Thinned. Without a step, the times count the samples. */
  readonly points: readonly (readonly [time: number, value: number])[];
}

export interface GridPreview extends Statistics {
  /** The front of the grid from its top row down, thinned, with each value's band of colour. */
  readonly bands: readonly (readonly number[])[];
}

/** `options` is what the model has beside the file's name, faults included. */
type Asked = { file: BroughtFile; options: unknown };

export interface FileCalls {
  'file/facts': { in: { file: BroughtFile }; out: FileFacts | { kind: 'model'; input: unknown } };
  'file/mesh': { in: Asked; out: MeshPreview };
  /** These two give nothing while the options leave a question open, which the check of the model then asks. */
  'file/history': { in: Asked; out: HistoryPreview | null };
  'file/grid': { in: Asked; out: GridPreview | null };
}
