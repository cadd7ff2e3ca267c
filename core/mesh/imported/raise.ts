// Gives linear cells the nodes of quadratic ones, and numbers the nodes in the order in which cells use them.
import { refuse } from '../../model/errors.ts';
import { CELLS, type CellType, nodesOf, nodesPerCell } from '../cells.ts';
import { type Mesh, nodeCount, type RegionBlock } from '../mesh.ts';

const RAISED: Partial<Record<CellType, CellType>> = {
  ...{ line2: 'line3', tri3: 'tri6', quad4: 'quad8' },
  ...{ tet4: 'tet10', hex8: 'hex20', wedge6: 'wedge15' },
};

export interface Raised {
  /** With one block for each type. */
  readonly mesh: Mesh;
  /** By block, the file's number of each cell. */
  readonly numbers: readonly (readonly number[])[];
  /** The new number of each old node, or −1. */
  readonly nodeOf: Int32Array;
}

function requireOneKindOfFace({ blocks }: Mesh, name: string): void {
  const has = (...types: CellType[]): CellType | undefined => blocks.find(({ type }) => types.includes(type))?.type;
  const [full, open] = [has('hex27', 'wedge18'), has('hex8', 'hex20', 'wedge6', 'wedge15')];
  if (full && open) refuse(name, `it mixes ${full} and ${open} cells, whose faces do not match. Mesh with one order.`);
}

export function raiseMesh(old: Mesh, oldNumbers: readonly (readonly number[])[], name: string): Raised {
  requireOneKindOfFace(old, name);
  const { dimension } = old;
  const [nodeOf, onEdge, coordinates] = [
    new Int32Array(nodeCount(old)).fill(-1),
    new Map<number, number>(),
    [] as number[],
  ];
  const addBetween = (a: number, b: number): number => {
    for (let axis = 0; axis < dimension; axis++)
      coordinates.push((old.coordinates[a * dimension + axis] + old.coordinates[b * dimension + axis]) / 2);
    return coordinates.length / dimension - 1;
  };
  const kept = (node: number): number => (nodeOf[node] < 0 ? (nodeOf[node] = addBetween(node, node)) : nodeOf[node]);
  const raise = (block: RegionBlock, numbers: readonly number[]): RegionBlock => {
    const type = RAISED[block.type] ?? block.type;
    const [{ parents }, nodes] = [CELLS[type], new Int32Array(block.regions.length * nodesPerCell(type))];
    for (let cell = 0, next = 0; cell < block.regions.length; cell++) {
      const own = nodesOf(block, cell);
      parents.forEach((ends, place) => {
        if (ends.length !== 2) return void (nodes[next++] = kept(own[place]));
        const [a, b] = [own[ends[0]], own[ends[1]]];
        const edge = Math.min(a, b) * nodeOf.length + Math.max(a, b);
        const node = place < own.length ? kept(own[place]) : (onEdge.get(edge) ?? addBetween(a, b));
        if (node !== (onEdge.get(edge) ?? node))
          refuse(
            name,
            `cell ${numbers[cell]} shares an edge with a neighbour, but not the node on it. Merge the nodes.`,
          );
        onEdge.set(edge, (nodes[next++] = node));
      });
    }
    return { type, nodes, regions: block.regions };
  };
  // Quadratic cells go first, so that their linear neighbours take up their nodes.
  const order = [...old.blocks.keys()].sort(
    (a, b) => Number(old.blocks[a].type in RAISED) - Number(old.blocks[b].type in RAISED),
  );
  const raised = order.map((block) => ({ ...raise(old.blocks[block], oldNumbers[block]), numbers: oldNumbers[block] }));
  const byType = [...Map.groupBy(raised, ({ type }) => type)];
  const joined = ([first, second]: readonly Int32Array[]): Int32Array =>
    second ? Int32Array.from([...first, ...second]) : first;
  const blocks = byType.map(([type, own]) => ({
    type,
    nodes: joined(own.map(({ nodes }) => nodes)),
    regions: joined(own.map(({ regions }) => regions)),
  }));
  return {
    mesh: { dimension, coordinates: Float64Array.from(coordinates), blocks, boundaries: {} },
    numbers: byType.map(([, own]) => own.flatMap(({ numbers }) => numbers)),
    nodeOf,
  };
}
