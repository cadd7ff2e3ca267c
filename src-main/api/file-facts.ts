// What a user's file holds, for the command line and the window alike. Types only.
import type { MeshGroup } from '../../core/mesh/file-mesh.ts';
import type { Borehole } from '../../core/model/borehole.ts';

export interface MeshFacts {
  readonly kind: 'mesh';
  readonly format: string;
  readonly dimension: number;
  readonly nodes: number;
  /** By type, and by group: every element of the file, those on boundaries too. */
  readonly cells: Readonly<Record<string, number>>;
  readonly groups: Readonly<Record<string, number>>;
  readonly groupList: readonly (MeshGroup & { readonly cells: number })[];
  /** The range of x, y and z, as the file has them. */
  readonly box: readonly (readonly number[])[];
  /** The names that a model can give conditions and loads, and those of groups between cells. */
  readonly boundaries: readonly string[];
  readonly innerGroups: readonly string[];
  readonly turnedCells: number;
  readonly warnings: readonly string[];
}

export interface Statistics {
  readonly count: number;
  readonly first: number;
  readonly last: number;
  readonly min: number;
  readonly max: number;
  readonly mean: number;
}

export interface RecordFacts extends Statistics {
  readonly kind: 'record';
  readonly title?: string;
  readonly samples: number;
  /** Null where the file does not state it. Times without a unit are taken as seconds. */
  readonly dt: number | null;
  readonly unit: string | null;
  /** The value of the largest magnitude, with its sign. */
  readonly peak: number;
  readonly peakTime: number | null;
  readonly warnings: readonly string[];
}

export interface ColumnFacts {
  readonly name: string;
  /** From 1. */
  readonly number: number;
  readonly holds: 'dates' | 'numbers';
  /** Absent where the column can be read in two ways; `question` then says so. */
  readonly from?: number | string;
  readonly to?: number | string;
  readonly question?: string;
}

export interface TableFacts {
  readonly kind: 'table';
  readonly rows: number;
  readonly columns: readonly ColumnFacts[];
  readonly sheets?: readonly string[];
  /** The cells of the first rows, in the order of `columns`. */
  readonly head: readonly (readonly string[])[];
  readonly warnings: readonly string[];
}

export interface ValuesFacts {
  readonly kind: 'values';
  /** A plain list has the empty keyword. */
  readonly keywords: Readonly<Record<string, Statistics>>;
  readonly warnings: readonly string[];
}

export interface AgsFacts {
  readonly kind: 'ags';
  /** Data rows by group. */
  readonly groups: Readonly<Record<string, number>>;
  readonly boreholes: readonly Borehole[];
  readonly warnings: readonly string[];
}

export type FileFacts = MeshFacts | RecordFacts | TableFacts | ValuesFacts | AgsFacts;
