// A frame at the corners of cells, where an iso-surface has to read all of it.
import { Space } from '../fem/space.ts';
import { CELLS, nodesPerCell } from '../mesh/cells.ts';
import { nodeCount } from '../mesh/mesh.ts';
import { QUANTITIES, type QuantityId, type Sample } from '../model/quantities.ts';
import { hasJumps } from '../results/separated.ts';
import { Sampler } from '../results/sampler.ts';
import type { Domain, FieldName, Frame } from '../results/types.ts';

/** `corner` is the node's place in the cell. */
export type AtCorner<Value> = (block: number, cell: number, corner: number, node: number) => Value;

const tools = new WeakMap<Domain, { readonly sampler: Sampler; readonly corners: Space }>();

/** Kept for as long as the domain, because each takes a pass over the mesh to make. */
export function toolsFor(domain: Domain): { readonly sampler: Sampler; readonly corners: Space } {
  const own = tools.get(domain) ?? { sampler: new Sampler(domain), corners: new Space(domain.mesh, 'corners', 1) };
  tools.set(domain, own);
  return own;
}

type Stored = FieldName & keyof Sample;

/** Gives a sample of a 3D frame in which at least `name` is right. A nodal field is looked up, which is far quicker. */
export function cornerSamples(domain: Domain, frame: Frame, name?: Stored): AtCorner<Sample> {
  const { sampler, corners } = toolsFor(domain);
  const points = domain.mesh.blocks.map(({ type }) => CELLS[type].points);
  const read: AtCorner<Sample> = (block, cell, corner) => sampler.read(frame, block, cell, points[block][corner]);
  const field = name && frame.fields[name];
  if (!field || (field.on !== 'nodes' && field.on !== 'corners')) return read;
  const [{ values, components, on }, sample] = [field, structuredClone(read(0, 0, 0, 0))];
  const vector = sample[name];
  return (_block, _cell, _corner, node) => {
    const first = components * (on === 'nodes' ? node : corners.placeOf[node]);
    if (typeof vector === 'number') sample.excessPressure = values[first];
    else for (let c = 0; c < components; c++) vector[c] = values[first + c];
    return sample;
  };
}

function fieldOf(quantity: QuantityId): Stored | undefined {
  const byGroup: Partial<Record<string, Stored>> = {
    Displacement: 'displacement',
    Velocity: 'velocity',
    Envelope: 'envelope',
  };
  return quantity === 'excessPressure' ? quantity : byGroup[QUANTITIES[quantity].group];
}

/** A pressure that is constant in each cell takes no value between its steps. */
function isSteppedByCell({ mesh }: Domain, { fields }: Frame): boolean {
  const values = fields.excessPressure?.values ?? [];
  let next = 0;
  return mesh.blocks.every(({ type, regions }) =>
    regions.every(() => {
      const own = values.slice(next, (next += CELLS[CELLS[type].linear].points.length));
      return own.every((value) => value === own[0]);
    }),
  );
}

function meanAtNodes({ mesh }: Domain, read: AtCorner<number>): AtCorner<number> {
  const [sums, counts] = [new Float64Array(nodeCount(mesh)), new Int32Array(nodeCount(mesh))];
  mesh.blocks.forEach(({ type, nodes }, block) => {
    const perCell = nodesPerCell(type);
    nodes.forEach((node, i) => {
      sums[node] += read(block, Math.floor(i / perCell), i % perCell, node);
      counts[node]++;
    });
  });
  return (_block, _cell, _corner, node) => sums[node] / (counts[node] || 1);
}

/** One value for each soil at a node, so that the cells of a soil agree on it. `soilOf` is by region. */
export function cornerValues(
  domain: Domain,
  frame: Frame,
  quantity: QuantityId,
  soilOf: readonly number[],
): AtCorner<number> {
  const [{ mesh }, { of }, sampleAt] = [domain, QUANTITIES[quantity], cornerSamples(domain, frame, fieldOf(quantity))];
  if (hasJumps(frame) && QUANTITIES[quantity].group === 'Pressure') {
    const read: AtCorner<number> = (...place) => of(sampleAt(...place));
    return isSteppedByCell(domain, frame) ? meanAtNodes(domain, read) : read;
  }
  const [values, firstSoils] = [new Float64Array(nodeCount(mesh)), new Int32Array(nodeCount(mesh)).fill(-1)];
  const ofOtherSoils = new Map<number, number>();
  return (block, cell, corner, node) => {
    const soil = soilOf[mesh.blocks[block].regions[cell]];
    if (firstSoils[node] === soil) return values[node];
    if (firstSoils[node] < 0) {
      firstSoils[node] = soil;
      return (values[node] = of(sampleAt(block, cell, corner, node)));
    }
    const key = node * soilOf.length + soil;
    const value = ofOtherSoils.get(key) ?? of(sampleAt(block, cell, corner, node));
    ofOtherSoils.set(key, value);
    return value;
  };
}
