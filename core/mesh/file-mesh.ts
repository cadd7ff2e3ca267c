// A mesh as its file has it, before anything is checked or changed.
import { type CellType, nodesPerCell } from './cells.ts';

export interface MeshGroup {
  /** Its number as text, where the file gives it no name. */
  readonly name: string;
  readonly dimension: number;
  readonly tag: number;
}

export interface FileBlock {
  readonly type: CellType;
  /** In VTK's order. */
  readonly nodes: number[];
  /** By cell: its number in the file, and the groups that it is in. */
  readonly numbers: number[];
  readonly groups: (readonly MeshGroup[])[];
}

export interface FileMesh {
  readonly name: string;
  readonly format: string;
  /** Three coordinates for each node. */
  readonly points: Float64Array;
  /** One for each type, of whatever dimension. */
  readonly blocks: readonly FileBlock[];
}

export function addFileCell(
  blocks: Map<CellType, FileBlock>,
  type: CellType,
  cell: { readonly number: number; readonly groups: readonly MeshGroup[]; readonly nodeAt: (place: number) => number },
): void {
  const block = blocks.get(type) ?? { type, nodes: [], numbers: [], groups: [] };
  blocks.set(type, block);
  for (let place = 0; place < nodesPerCell(type); place++) block.nodes.push(cell.nodeAt(place));
  block.numbers.push(cell.number);
  block.groups.push(cell.groups);
}

/** The groups that have cells, by falling dimension and rising tag. */
export function groupsOf({ blocks }: FileMesh): (MeshGroup & { readonly cells: number })[] {
  const counts = new Map<MeshGroup, number>();
  for (const { groups } of blocks) {
    for (const own of groups) for (const group of own) counts.set(group, (counts.get(group) ?? 0) + 1);
  }
  const listed = [...counts].map(([group, cells]) => ({ ...group, cells }));
  return listed.sort((a, b) => b.dimension - a.dimension || a.tag - b.tag);
}
