// The numbers by which Gmsh and VTK name their cell types.
import type { CellType } from '../../mesh/cells.ts';

const HEX20 = [0, 1, 2, 3, 4, 5, 6, 7, 8, 11, 13, 9, 16, 18, 19, 17, 10, 12, 14, 15];
const WEDGE15 = [0, 1, 2, 3, 4, 5, 6, 9, 7, 12, 14, 13, 8, 10, 11];

/** With, where it differs, the place in the file's cell of each of our nodes. */
export type CellCodes = Readonly<Partial<Record<number, readonly [CellType, (readonly number[])?]>>>;

export const GMSH_CODES: CellCodes = {
  ...{
    15: ['point1'],
    1: ['line2'],
    8: ['line3'],
    2: ['tri3'],
    9: ['tri6'],
    3: ['quad4'],
    16: ['quad8'],
    10: ['quad9'],
  },
  ...{ 4: ['tet4'], 11: ['tet10', [0, 1, 2, 3, 4, 5, 6, 7, 9, 8]] },
  ...{ 5: ['hex8'], 17: ['hex20', HEX20], 12: ['hex27', [...HEX20, 22, 23, 21, 24, 20, 25, 26]] },
  ...{ 6: ['wedge6'], 18: ['wedge15', WEDGE15], 13: ['wedge18', [...WEDGE15, 15, 17, 16]] },
};

export const VTK_CODES: CellCodes = {
  ...{
    1: ['point1'],
    3: ['line2'],
    21: ['line3'],
    5: ['tri3'],
    22: ['tri6'],
    9: ['quad4'],
    23: ['quad8'],
    28: ['quad9'],
  },
  ...{ 10: ['tet4'], 24: ['tet10'], 12: ['hex8'], 25: ['hex20'], 29: ['hex27'] },
  ...{ 13: ['wedge6'], 26: ['wedge15'], 32: ['wedge18'] },
  ...{ 8: ['quad4', [0, 1, 3, 2]], 11: ['hex8', [0, 1, 3, 2, 4, 5, 7, 6]] },
};

const UNREAD: Readonly<Record<'Gmsh' | 'VTK', Readonly<Record<string, readonly number[]>>>> = {
  Gmsh: {
    pyramid: [7, 14, 19, 118, 119, 125],
    'line of third or higher order': [26, 27, 28, 62, 63, 64, 65, 66],
    'triangle of third or higher order': [20, 21, 22, 23, 24, 25, 42, 43, 44, 45, 46],
    'quadrilateral of third or higher order': [36, 37, 38, 39, 40, 41],
    'tetrahedron of third or higher order': [29, 30, 31, 32, 33, 137],
    'hexahedron of third or higher order': [92, 93, 94, 99, 100],
    'wedge of third or higher order': [90, 91, 111, 112],
  },
  VTK: {
    pyramid: [14, 27, 37],
    'poly-vertex': [2],
    'poly-line': [4],
    'triangle strip': [6],
    polygon: [7, 36],
    polyhedron: [41, 42],
    'pentagonal or hexagonal prism': [15, 16],
    'Lagrange cell': [68, 69, 70, 71, 72, 73, 74],
    'Bézier cell': [75, 76, 77, 78, 79, 80, 81],
  },
};

export function unreadCell(family: keyof typeof UNREAD, code: number, number: number): string {
  const [name = 'cell'] = Object.entries(UNREAD[family]).find(([, codes]) => codes.includes(code)) ?? [];
  return (
    `cell ${number} is a ${name} (${family} type ${code}), which is not supported. Mesh with lines, triangles, ` +
    'quadrilaterals, tetrahedra, hexahedra or wedges, of first or second order.'
  );
}
