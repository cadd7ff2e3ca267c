// Small files of each kind, written here so that the readers can be held against what went in.
import { deflateSync } from 'node:zlib';
import { modelFiles } from '../../../core/formats/model-files.ts';
import { CELLS, type CellType, nodesOf } from '../../../core/mesh/cells.ts';
import { type Mesh, nodeCount, pointOf } from '../../../core/mesh/mesh.ts';

export interface Cell {
  readonly type: CellType;
  readonly nodes: readonly number[];
  readonly groups?: readonly string[];
}
export interface Plain {
  readonly points: readonly (readonly number[])[];
  readonly cells: readonly Cell[];
}

const GMSH = { point1: 15, line2: 1, tri3: 2, quad4: 3, tet4: 4, hex8: 5, wedge6: 6 };
const VTK = { line3: 21, tri3: 5, tri6: 22, quad4: 9, quad8: 23, quad9: 28, tet10: 24, hex8: 12, hex20: 25, hex27: 29 };

export const filesOf = (files: Record<string, string | Uint8Array>) => modelFiles((name) => Buffer.from(files[name]));

/** A generated mesh as its linear cells, or as it is, with its boundaries as groups. */
export function plainOf(mesh: Mesh, regionNames: readonly string[], isLinear = true): Plain {
  const cellsOf = (block: { type: CellType; nodes: Int32Array }, groupOf: (cell: number) => string): Cell[] => {
    const type = isLinear ? CELLS[block.type].linear : block.type;
    return Array.from({ length: block.nodes.length / CELLS[block.type].points.length }, (_, cell) => ({
      type,
      nodes: [...nodesOf(block, cell)].slice(0, CELLS[type].points.length),
      groups: [groupOf(cell)],
    }));
  };
  const facets = Object.entries(mesh.boundaries).flatMap(([name, blocks]) =>
    blocks.flatMap((block) => cellsOf(block, () => `${name} face`)),
  );
  return {
    points: Array.from({ length: nodeCount(mesh) }, (_, node) => pointOf(mesh, node)),
    cells: [
      ...mesh.blocks.flatMap((block) => cellsOf(block, (cell) => regionNames[block.regions[cell]])),
      ...(isLinear ? facets : []),
    ],
  };
}

const inSpace = (point: readonly number[]) => [0, 1, 2].map((axis) => point[axis] ?? 0);

/** Linear cells only, numbered from 101. */
export function gmsh({ points, cells }: Plain, version: '2.2' | '4.1' = '4.1'): string {
  const dimensions = new Map(
    cells.flatMap(({ type, groups = [] }) => groups.map((name) => [name, CELLS[type].dimension])),
  );
  const tags = (cell: Cell) => (cell.groups ?? []).map((name) => [...dimensions.keys()].indexOf(name) + 1);
  const names = [...dimensions].map(([name, dimension], i) => `${dimension} ${i + 1} "${name}"`);
  const section = (name: string, head: unknown, lines: string[]) =>
    [`$${name}`, head, ...lines, `$End${name}\n`].join('\n');
  const links = (cell: Cell) => cell.nodes.map((node) => node + 1).join(' ');
  const start = section('MeshFormat', `${version} 0 8`, []) + section('PhysicalNames', names.length, names);
  if (version === '2.2') {
    const lines = cells.flatMap((cell, i) =>
      (cell.groups?.length ? tags(cell) : [0]).map((tag) => `${101 + i} ${GMSH[cell.type]} 2 ${tag} 1 ${links(cell)}`),
    );
    const nodes = points.map((point, i) => `${i + 1} ${inSpace(point).join(' ')}`);
    return start + section('Nodes', nodes.length, nodes) + section('Elements', lines.length, lines);
  }
  const entities = [0, 1, 2, 3].map((dimension) =>
    cells.flatMap((cell, i) => {
      const [box, bounds] = dimension === 0 ? ['0 0 0', ''] : ['0 0 0 1 1 1', ' 0'];
      return CELLS[cell.type].dimension === dimension
        ? `${i + 1} ${box} ${[tags(cell).length, ...tags(cell)].join(' ')}${bounds}`
        : [];
    }),
  );
  const nodes = [
    `3 1 0 ${points.length}`,
    ...points.map((_, i) => `${i + 1}`),
    ...points.map((point) => inSpace(point).join(' ')),
  ];
  const blocks = cells.map(
    (cell, i) => `${CELLS[cell.type].dimension} ${i + 1} ${GMSH[cell.type]} 1\n${101 + i} ${links(cell)}`,
  );
  return (
    start +
    section('Entities', entities.map((own) => own.length).join(' '), entities.flat()) +
    section('Nodes', `1 ${points.length} 1 ${points.length}`, nodes) +
    section('Elements', `${cells.length} ${cells.length} 101 ${100 + cells.length}`, blocks)
  );
}

export const VTU_STYLES = ['ascii', 'base64', 'zlib', 'raw', 'raw zlib'] as const;

/** Groups must be numbers. */
export function vtu({ points, cells }: Plain, style: (typeof VTU_STYLES)[number] = 'ascii'): Buffer {
  const appendix: Buffer[] = [];
  const array = (name: string, values: readonly number[]) => {
    const head = `<DataArray type="Float64" Name="${name}" NumberOfComponents="${name === 'Points' ? 3 : 1}"`;
    if (style === 'ascii') return `${head} format="ascii">${values.join(' ')}</DataArray>`;
    const bytes = Buffer.from(Float64Array.from(values).buffer);
    const data = style.includes('zlib') ? deflateSync(bytes) : bytes;
    const sizes = style.includes('zlib') ? [1, bytes.length, 0, data.length] : [bytes.length];
    const parts = [Buffer.from(Uint32Array.from(sizes).buffer), data];
    if (!style.includes('raw'))
      return `${head} format="binary">${parts.map((part) => part.toString('base64')).join('')}</DataArray>`;
    const offset = Buffer.concat(appendix).length;
    appendix.push(...parts);
    return `${head} format="appended" offset="${offset}"/>`;
  };
  let end = 0;
  const markup = `<?xml version="1.0"?>
<VTKFile type="UnstructuredGrid"${style.includes('zlib') ? ' compressor="vtkZLibDataCompressor"' : ''}><UnstructuredGrid>
<Piece NumberOfPoints="${points.length}" NumberOfCells="${cells.length}">
<Points>${array('Points', points.flatMap(inSpace))}</Points>
<Cells>${array(
    'connectivity',
    cells.flatMap(({ nodes }) => nodes),
  )}
${array(
  'offsets',
  cells.map(({ nodes }) => (end += nodes.length)),
)}
${array(
  'types',
  cells.map(({ type }) => VTK[type] ?? 14),
)}</Cells>
<CellData>${array(
    'MaterialIDs',
    cells.map(({ groups = ['0'] }) => Number(groups[0])),
  )}</CellData>
</Piece></UnstructuredGrid>`;
  const tail =
    appendix.length > 0
      ? [Buffer.from('<AppendedData encoding="raw">_'), ...appendix, Buffer.from('</AppendedData>')]
      : [];
  return Buffer.concat([Buffer.from(markup), ...tail, Buffer.from('</VTKFile>')]);
}

/** Two squares side by side, 1 m deep, the right one split in two. */
export const PATCH: Plain = {
  points: [
    [0, -1],
    [1, -1],
    [2, -1],
    [0, 0],
    [1, 0],
    [2, 0],
  ],
  cells: [
    { type: 'quad4', nodes: [0, 1, 4, 3], groups: ['1'] },
    { type: 'tri3', nodes: [1, 2, 5], groups: ['2'] },
    { type: 'tri3', nodes: [1, 5, 4], groups: ['2'] },
  ],
};

export const peer = (values: readonly number[], dt: number, isOld = false): string =>
  [
    'STRONG MOTION RECORD\nA made-up event\nACCELERATION TIME SERIES IN UNITS OF G',
    isOld ? `${values.length}  ${dt}  NPTS, DT` : `NPTS= ${values.length}, DT= ${dt} SEC`,
    values.map((value, i) => `${value < 0 ? '' : ' '}${value.toExponential()}${i % 5 === 4 ? '\n' : ''}`).join(''),
  ].join('\n');

export const AGS = `"GROUP","LOCA"
"HEADING","LOCA_ID","LOCA_GL"
"UNIT","","m"
"DATA","BH1","12.50"

"GROUP","GEOL"
"HEADING","LOCA_ID","GEOL_TOP","GEOL_BASE","GEOL_DESC"
"UNIT","","m","m",""
"DATA","BH1","1.00","6.00","Soft grey CLAY, with 2"" pebbles"
"DATA","BH1","0.00","1.00","Firm brown SILT"

"GROUP","CONS"
"HEADING","LOCA_ID","SAMP_TOP","SPEC_DPTH","CONS_INCN","CONS_INCF","CONS_INMV","CONS_CVRT","CONS_CVLG"
"UNIT","","m","m","","kPa","m2/MN","m2/yr","m2/yr"
"DATA","BH1","0.50","0.55","1","50","0.2","9",""
"DATA","BH1","3.00","3.05","1","50","0.9","5","4"
"DATA","BH1","3.00","3.05","2","100","0.5","3","2"
"DATA","BH1","3.00","3.05","3","200","0.3","2","1"
"DATA","BH1","3.00","3.05","4","10","0.1","",""
`;
