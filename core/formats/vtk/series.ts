// A run as VTK files: one .vtu for each frame, and a .pvd that lists them. SI units, tension positive, z upward.
import { type CellType, centreOf, nodesPerCell } from '../../mesh/cells.ts';
import { cellCount, type Mesh, nodeCount } from '../../mesh/mesh.ts';
import { AXES } from '../../model/quantities.ts';
import { nodalValues, Sampler } from '../../results/sampler.ts';
import type { Domain, FieldName, Frame } from '../../results/types.ts';
import { escapeXml } from '../xml.ts';
import { Appendix, type DataArray, type Deflate, encodeArray, type EncodedArray, textArray } from './arrays.ts';

const CELL_CODES: Readonly<Record<CellType, number>> = {
  ...{ point1: 1, line2: 3, line3: 21, tri3: 5, tri6: 22, quad4: 9, quad8: 23, quad9: 28 },
  ...{ tet4: 10, tet10: 24, hex8: 12, hex20: 25, hex27: 29 },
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

/** Writes the frames of one run; the mesh is compressed once. */
export class VtuWriter {
  private readonly domain: Domain;
  private readonly deflate: Deflate;
  private readonly sampler: Sampler;
  private readonly fixed: Readonly<Record<'points' | 'cells' | 'materials', readonly EncodedArray[]>>;
  private readonly texts: string;

  /** `notes` go into every file, as field data. */
  constructor(domain: Domain, notes: readonly string[], deflate: Deflate) {
    const { mesh, geometry, soils } = domain;
    this.domain = domain;
    this.deflate = deflate;
    this.sampler = new Sampler(domain);
    this.fixed = {
      points: this.encode([inSpace('points', mesh.coordinates, AXES[geometry])]),
      cells: this.encode(topology(mesh)),
      materials: this.encode([{ name: 'material', values: joined(mesh.blocks.map(({ regions }) => regions)) }]),
    };
    const names = soils.map(({ name }) => name);
    this.texts = `${textArray('materialNames', names)}\n${textArray('notes', [...notes, CONVENTION])}`;
  }

  /** The bytes of one .vtu file, in pieces. */
  write(frame: Frame): Uint8Array[] {
    const { mesh } = this.domain;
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
<CellData>${appendix.add([...this.encode(this.cellData(frame)), ...this.fixed.materials])}</CellData>
<Points>${appendix.add(this.fixed.points)}</Points>
<Cells>${appendix.add(this.fixed.cells)}</Cells>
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

  private pointData({ fields }: Frame): DataArray[] {
    return Object.entries(fields).map(([name, field]) => {
      const values = nodalValues(this.domain, field);
      const isScalar = (name as FieldName) === 'excessPressure';
      return isScalar ? { name, values } : inSpace(name, values, AXES[this.domain.geometry]);
    });
  }

  private cellData(frame: Frame): DataArray[] {
    const { mesh } = this.domain;
    const arrays = CELL_FIELDS.map((field) => ({
      ...field,
      values: new Float64Array(field.from.length * cellCount(mesh)),
    }));
    let index = 0;
    mesh.blocks.forEach(({ type, regions }, block) => {
      const centre = centreOf(type);
      for (let cell = 0; cell < regions.length; cell++, index++) {
        const sample = this.sampler.read(frame, block, cell, centre);
        for (const { name, from, values } of arrays) {
          for (let k = 0; k < from.length; k++) values[index * from.length + k] = sample[name][from[k]];
        }
      }
    });
    return arrays;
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
