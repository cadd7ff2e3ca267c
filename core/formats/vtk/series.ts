// A run as VTK files: one .vtu for each frame, and a .pvd that lists them. SI units, tension positive, z upward.
import { type CellType, centreOf, nodesPerCell } from '../../mesh/cells.ts';
import { cellCount, type Mesh, nodeCount } from '../../mesh/mesh.ts';
import { AXES, QUANTITIES, SCALAR_FIELDS } from '../../model/quantities.ts';
import { nodalValues, Sampler } from '../../results/sampler.ts';
import { separateCells, separateFields } from '../../results/separated.ts';
import { remainingMesh } from '../../results/surface.ts';
import { type Domain, domainOf, type Frame } from '../../results/types.ts';
import { escapeXml } from '../xml.ts';
import { Appendix, type DataArray, type Deflate, encodeArray, type EncodedArray, textArray } from './arrays.ts';

const CELL_CODES: Readonly<Record<CellType, number>> = {
  ...{ point1: 1, line2: 3, line3: 21, tri3: 5, tri6: 22, quad4: 9, quad8: 23, quad9: 28 },
  ...{ tet4: 10, tet10: 24, hex8: 12, hex20: 25, hex27: 29, wedge6: 13, wedge15: 26, wedge18: 32 },
};

/** `from` gives each component's place in a sample. */
const VECTOR = { components: ['X', 'Y', 'Z'], from: [0, 1, 2] };
const TENSOR = { components: ['XX', 'YY', 'ZZ', 'XY', 'YZ', 'XZ'], from: [0, 1, 2, 5, 3, 4] };
/** Cell data, because these jump between layers and a shared node would blur that. */
const CELL_FIELDS = [
  { name: 'effectiveStress', ...TENSOR },
  { name: 'totalStress', ...TENSOR },
  { name: 'strain', ...TENSOR },
  { name: 'darcyFlux', ...VECTOR },
] as const;

/** These only serve to find the stresses and the flux. */
const BEHIND_CELL_FIELDS = [
  'effectiveStress',
  'stressChange',
  'initialDisplacement',
  'darcyFlux',
  'fluidAcceleration',
  'acceleration',
];

const ENVELOPES = ['peakDisplacement', 'peakVelocity', 'peakExcessPressure'].flatMap((name) => [name, `${name}Time`]);

/** The cells that are left in a stage. */
interface Remainder extends ReturnType<typeof remainingMesh> {
  readonly stage: number;
  readonly cells: readonly EncodedArray[];
  readonly materials: readonly EncodedArray[];
}

const CONVENTION = 'SI units. Stress and strain are positive in tension, pore pressure in compression. z is upward.';

function inSpace(name: string, values: Float64Array, axes: readonly number[]): DataArray {
  const vectors = new Float64Array((3 * values.length) / axes.length);
  values.forEach((value, i) => (vectors[3 * Math.floor(i / axes.length) + axes[i % axes.length]] = value));
  return { name, values: vectors, components: VECTOR.components };
}

function topology({ blocks }: Mesh): DataArray[] {
  const types = blocks.flatMap(({ type, regions }) => Array.from(regions, () => type));
  const offsets = new Int32Array(types.length);
  types.forEach((type, cell) => (offsets[cell] = (offsets[cell - 1] ?? 0) + nodesPerCell(type)));
  return [
    { name: 'connectivity', values: joined(blocks.map(({ nodes }) => nodes)) },
    { name: 'offsets', values: offsets },
    { name: 'types', values: Uint8Array.from(types, (type) => CELL_CODES[type]) },
  ];
}

function joined(parts: readonly Int32Array[]): Int32Array {
  const whole = new Int32Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((offset, part) => (whole.set(part, offset), offset + part.length), 0);
  return whole;
}

/** Writes the frames of one run; the mesh is compressed once for each stage. */
export class VtuWriter {
  private readonly domain: Domain;
  private readonly deflate: Deflate;
  private readonly sampler: Sampler;
  private readonly points: readonly EncodedArray[];
  private readonly names: readonly string[];
  private remainder?: Remainder;
  private readonly texts: string;
  private readonly notes: readonly string[];
  private separated?: VtuWriter;

  /** `notes` go into every file, as field data. */
  constructor(domain: Domain, notes: readonly string[], deflate: Deflate) {
    const { mesh, geometry, soils } = domain;
    this.domain = domain;
    this.deflate = deflate;
    this.notes = notes;
    this.sampler = new Sampler(domain);
    this.points = this.encode([inSpace('points', mesh.coordinates, AXES[geometry])]);
    this.names = [...new Set(soils.map(({ name }) => name))];
    this.texts = `${textArray('materialNames', this.names)}\n${textArray('notes', [...notes, CONVENTION])}`;
  }

  /** The bytes of one .vtu file, in pieces. */
  write(frame: Frame): Uint8Array[] {
    if (frame.mesh)
      return new VtuWriter(domainOf(this.domain, frame), this.notes, this.deflate).write({ ...frame, mesh: undefined });
    if (frame.fields.excessPressure?.on === 'cells') {
      const { domain } = this;
      this.separated ??= new VtuWriter({ ...domain, mesh: separateCells(domain.mesh) }, this.notes, this.deflate);
      return this.separated.write(separateFields(domain.mesh, frame));
    }
    const { mesh, kept, cells, materials } = this.remainderIn(frame.stage);
    const appendix = new Appendix();
    const markup = `<?xml version="1.0"?>
<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64" compressor="vtkZLibDataCompressor">
<UnstructuredGrid>
<FieldData>
<DataArray type="Float64" Name="time" NumberOfTuples="1" format="ascii">${frame.time}</DataArray>
${this.texts}
</FieldData>
<Piece NumberOfPoints="${nodeCount(mesh)}" NumberOfCells="${cellCount(mesh)}">
<PointData Scalars="excessPressure" Vectors="displacement">${appendix.add(this.encode(this.pointData(frame)))}</PointData>
<CellData>${appendix.add([...this.encode(this.cellData(frame, kept)), ...materials])}</CellData>
<Points>${appendix.add(this.points)}</Points>
<Cells>${appendix.add(cells)}</Cells>
</Piece>
</UnstructuredGrid>
<AppendedData encoding="raw">
_`;
    const encoder = new TextEncoder();
    return [encoder.encode(markup), ...appendix.pieces, encoder.encode('\n</AppendedData>\n</VTKFile>\n')];
  }

  private encode(arrays: readonly DataArray[]): EncodedArray[] {
    return arrays.map((array) => encodeArray(array, this.deflate));
  }

  private remainderIn(stage: number): Remainder {
    if (this.remainder?.stage === stage) return this.remainder;
    const { mesh, kept } = remainingMesh(this.domain, stage);
    const materialOf = this.domain.soils.map(({ name }) => this.names.indexOf(name));
    const values = joined(mesh.blocks.map(({ regions }) => regions)).map((region) => materialOf[region]);
    const [cells, materials] = [this.encode(topology(mesh)), this.encode([{ name: 'material', values }])];
    return (this.remainder = { stage, mesh, kept, cells, materials });
  }

  private pointData({ fields }: Frame): DataArray[] {
    const axes = AXES[this.domain.geometry];
    return Object.entries(fields).flatMap(([name, field]): DataArray[] => {
      if (BEHIND_CELL_FIELDS.includes(name) || field.on === 'cells') return [];
      const values = nodalValues(this.domain, field);
      if (name === 'excessPressure' || name in QUANTITIES) return [{ name, values }];
      if (name === 'envelope')
        return ENVELOPES.map((name, k) => ({ name, values: values.filter((_, i) => i % ENVELOPES.length === k) }));
      if (name !== 'datumDisplacement') return [inSpace(name, this.inGround(values), axes)];
      const since = values.map((datum, i) => (fields.displacement?.values[i] ?? 0) - datum);
      return [inSpace('displacementSinceDatum', this.inGround(since), axes)];
    });
  }

  /** Not a number in free water, which VTK's programs leave blank. Its cells share no nodes, since its pressure jumps. */
  private inGround(values: Float64Array): Float64Array {
    const { mesh, soils } = this.domain;
    if (!soils.some(({ freeWater }) => freeWater)) return values;
    const masked = values.slice();
    for (const { type, nodes, regions } of mesh.blocks) {
      nodes.forEach((node, i) => {
        if (soils[regions[Math.floor(i / nodesPerCell(type))]].freeWater)
          masked.fill(NaN, node * mesh.dimension, (node + 1) * mesh.dimension);
      });
    }
    return masked;
  }

  private cellData(frame: Frame, kept: Remainder['kept']): DataArray[] {
    const pressures = new Float64Array(kept.flat().length);
    const arrays = CELL_FIELDS.map((field) => ({
      ...field,
      values: new Float64Array(field.from.length * pressures.length),
    }));
    const scalars = SCALAR_FIELDS.flatMap((name) =>
      frame.fields[name]?.on === 'cells' ? { name, values: new Float64Array(pressures.length) } : [],
    );
    let index = 0;
    this.domain.mesh.blocks.forEach(({ type, regions }, block) => {
      const centre = centreOf(type);
      for (const cell of kept[block]) {
        const sample = this.sampler.read(frame, block, cell, centre);
        const isWater = !!this.domain.soils[regions[cell]].freeWater;
        for (const { name, from, values } of arrays) {
          for (let k = 0; k < from.length; k++)
            values[index * from.length + k] = isWater && name !== 'darcyFlux' ? NaN : sample[name][from[k]];
        }
        for (const { name, values } of scalars) values[index] = sample.scalars[name] ?? 0;
        pressures[index++] = sample.porePressure;
      }
    });
    return [...arrays, ...scalars, { name: 'porePressure', values: pressures }];
  }
}

export function writePvd(frames: readonly { readonly time: number; readonly file: string }[]): string {
  const nudge = 1e-9 * (frames.at(-1)?.time || 1);
  let last = -Infinity;
  const lines = frames.map(({ time, file }) => {
    // Readers draw frames of one time on top of each other, so the state after an instant stage is listed just later.
    last = time > last ? time : last + nudge;
    return `<DataSet timestep="${last}" file="${escapeXml(file)}"/>\n`;
  });
  return `<?xml version="1.0"?>\n<VTKFile type="Collection" version="1.0">\n<Collection>\n${lines.join('')}</Collection>\n</VTKFile>\n`;
}
