// VTK's unstructured grid in XML. The values of one array on the cells serve as groups.
import { CELLS, type CellType, nodesPerCell } from '../../mesh/cells.ts';
import { addFileCell, type FileBlock, type FileMesh, type MeshGroup } from '../../mesh/file-mesh.ts';
import { refuse } from '../../model/errors.ts';
import { unknownName } from '../../model/nearest.ts';
import { decodeAnyText } from '../any-text.ts';
import { MOST_CELLS, MOST_GROUPS, MOST_NODES, quoted, requireAtMost } from '../limits.ts';
import { type Attributes, visitXml } from '../read-xml.ts';
import { unreadCell, VTK_CODES } from './cell-codes.ts';
import { readArray, type VtuArray, type VtuFile } from './vtu-arrays.ts';

/** In the order of preference. */
const GROUP_ARRAYS = [
  /^MaterialIDs$/,
  /^(mat(erial)?|region)[ _]?(id)?s?$/i,
  /^(gmsh:physical|attribute|CellEntityIds)$/,
];
const APPENDIX = new TextEncoder().encode('<AppendedData');

/** Raw bytes are not XML, so the markup is closed before them. */
function splitAppendix(bytes: Uint8Array, name: string): Omit<VtuFile, 'attributes'> & { markup: string } {
  const isWide = bytes.subarray(0, 4).includes(0);
  const own = isWide ? new TextEncoder().encode(decodeAnyText(bytes, name)) : bytes;
  let start = -1;
  do start = own.indexOf(APPENDIX[0], start + 1);
  while (start >= 0 && APPENDIX.some((byte, i) => own[start + i] !== byte));
  if (start < 0) return { name, markup: decodeAnyText(own, name), appendix: new Uint8Array(), isAppendixRaw: false };
  const mark = own.indexOf('_'.charCodeAt(0), start);
  return {
    name,
    markup: `${decodeAnyText(own.subarray(0, start), name)}</VTKFile>`,
    appendix: own.subarray(mark < 0 ? own.length : mark + 1),
    isAppendixRaw: /encoding\s*=\s*.raw/.test(new TextDecoder().decode(own.subarray(start, start + 100))),
  };
}

function groupArray(arrays: readonly VtuArray[], wanted?: string): VtuArray | undefined {
  const scalars = arrays.filter(({ attributes }) => Number(attributes.NumberOfComponents ?? 1) === 1);
  const names = scalars.map(({ attributes }) => attributes.Name ?? '');
  if (wanted !== undefined)
    return scalars[names.indexOf(wanted)] ?? refuse('array', unknownName('array', wanted, names));
  return GROUP_ARRAYS.map((pattern) => scalars[names.findIndex((name) => pattern.test(name))]).find(Boolean);
}

function readMarkup(
  markup: string,
  name: string,
): { root: Attributes; piece: Attributes; arrays: Map<string, VtuArray[]> } {
  const found = { root: {} as Attributes, piece: {} as Attributes, arrays: new Map<string, VtuArray[]>() };
  let [pieces, count] = [0, 0];
  visitXml(markup, name, {
    open: (tag, attributes, parents) => {
      if (parents.length === 0) found.root = attributes;
      if (found.root.type !== 'UnstructuredGrid') {
        const holds = quoted(found.root.type ?? tag);
        refuse(
          name,
          `this holds ${holds}, not an unstructured grid. In ParaView, use Append Datasets and save as VTU.`,
        );
      }
      if (tag !== 'Piece') return;
      if (++pieces > 1) refuse(name, 'this has several pieces. Join them, in ParaView with Clean to Grid.');
      found.piece = attributes;
    },
    close: (tag, attributes, text, parents) => {
      const holder = parents.at(-1) ?? '';
      if (tag !== 'DataArray' || !['Points', 'Cells', 'CellData'].includes(holder)) return;
      requireAtMost(++count, 1000, 'arrays', name);
      found.arrays.set(holder, [...(found.arrays.get(holder) ?? []), { attributes, text }]);
    },
  });
  return found;
}

/** `array` names the array on the cells whose values are the groups, in place of the usual ones. */
export function readVtu(bytes: Uint8Array, name: string, array?: string): FileMesh {
  const { markup, ...parts } = splitAppendix(bytes, name);
  const { root, piece, arrays } = readMarkup(markup, name);
  const file = { ...parts, attributes: root };
  const [nodes, cells] = [piece.NumberOfPoints, piece.NumberOfCells].map(Number);
  if (![nodes, cells].every((count) => Number.isInteger(count) && count > 0)) refuse(name, 'this holds no cells.');
  requireAtMost(nodes, MOST_NODES, 'nodes', name);
  requireAtMost(cells, MOST_CELLS, 'cells', name);
  const read = (holder: string, own: string | undefined, count: number): Float64Array => {
    const found = arrays.get(holder)?.find(({ attributes }) => !own || attributes.Name === own);
    return readArray(file, found ?? refuse(name, `the array of ${own ?? 'points'} is missing. Save it again.`), count);
  };
  const [codes, ends] = ['types', 'offsets'].map((own) => read('Cells', own, cells));
  codes.forEach((code, cell) => {
    const [type] = VTK_CODES[code] ?? refuse(name, unreadCell('VTK', code, cell));
    if (ends[cell] - (ends[cell - 1] ?? 0) !== nodesPerCell(type))
      refuse(name, `cell ${cell} has not the ${nodesPerCell(type)} nodes of a ${type}. Save the mesh again.`);
  });
  const [links, source] = [
    read('Cells', 'connectivity', ends[cells - 1]),
    groupArray(arrays.get('CellData') ?? [], array),
  ];
  const tags = source && readArray(file, source, cells);
  const [blocks, groups] = [new Map<CellType, FileBlock>(), new Map<string, readonly MeshGroup[]>()];
  codes.forEach((code, number) => {
    const [type, order] = VTK_CODES[code] ?? ['point1'];
    const [{ dimension }, tag] = [CELLS[type], tags?.[number]];
    const own = groups.get(`${dimension} ${tag}`) ?? (tag === undefined ? [] : [{ name: String(tag), dimension, tag }]);
    requireAtMost(groups.set(`${dimension} ${tag}`, own).size, MOST_GROUPS, 'groups', name);
    const nodeAt = (place: number): number => {
      const node = links[(ends[number - 1] ?? 0) + (order?.[place] ?? place)];
      const isKnown = Number.isInteger(node) && node >= 0 && node < nodes;
      return isKnown ? node : refuse(name, `cell ${number} names node ${node}, which the file lacks.`);
    };
    addFileCell(blocks, type, { number, groups: own, nodeAt });
  });
  const format = `VTU${source ? `, grouped by ${quoted(source.attributes.Name ?? '')}` : ''}`;
  return { name, format, points: read('Points', undefined, 3 * nodes), blocks: [...blocks.values()] };
}
