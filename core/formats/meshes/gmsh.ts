// Gmsh's MSH 2.2 and 4.1, as text or binary.
import { CELLS, type CellType, nodesPerCell } from '../../mesh/cells.ts';
import { addFileCell, type FileBlock, type FileMesh, type MeshGroup } from '../../mesh/file-mesh.ts';
import { refuse } from '../../model/errors.ts';
import { decodeAnyText } from '../any-text.ts';
import { MOST_CELLS, MOST_GROUPS, MOST_NODES, quoted, requireAtMost } from '../limits.ts';
import { type CellCodes, GMSH_CODES, unreadCell } from './cell-codes.ts';
import { GmshScanner } from './gmsh-scanner.ts';

const NO_GROUPS: readonly MeshGroup[] = [];
const MOST_GROUPS_OF_A_CELL = 100;

class GmshReader {
  private readonly name: string;
  private readonly scan: GmshScanner;
  private readonly points: number[] = [];
  private readonly nodeOf = new Map<number, number>();
  private readonly blocks = new Map<CellType, FileBlock>();
  /** By "dimension tag". */
  private readonly groups = new Map<string, { name: string; dimension: number; tag: number }>();
  private readonly entities = new Map<string, readonly MeshGroup[]>();
  private version = '';
  private cells = 0;

  constructor(bytes: Uint8Array, name: string) {
    this.name = name;
    this.scan = new GmshScanner(bytes, name);
  }

  read(): FileMesh {
    const { scan, name } = this;
    const sections = new Map<string, () => void>([
      ['$MeshFormat', () => this.readFormat()],
      ['$PhysicalNames', () => this.readNames()],
      ['$Entities', () => this.readEntities()],
      ['$PartitionedEntities', () => scan.fail('this mesh is partitioned. Save it without partitions.')],
      ['$Nodes', () => (this.version === '4.1' ? this.readNodeBlocks() : this.readNodeList())],
      ['$Elements', () => (this.version === '4.1' ? this.readCellBlocks() : this.readCellList())],
    ]);
    while ((scan.section = scan.word())) {
      if (!scan.section.startsWith('$') || (!this.version && !/^\$(MeshFormat|Comments)$/.test(scan.section)))
        scan.fail(`${quoted(scan.section)} stands where a section of a Gmsh mesh should begin. Save it as MSH 4.1.`);
      scan.restOfLine();
      (sections.get(scan.section) ?? (() => scan.skipSection()))();
      if (scan.word() !== `$End${scan.section.slice(1)}`)
        scan.fail(`${scan.section} does not end where its counts say. Save the mesh again.`);
    }
    if (this.blocks.size === 0) refuse(name, 'this holds no cells. Mesh the geometry before saving it.');
    const format = `MSH ${this.version} ${scan.binary ? 'binary' : 'text'}`;
    return { name, format, points: Float64Array.from(this.points), blocks: [...this.blocks.values()] };
  }

  private readFormat(): void {
    const { scan } = this;
    const [version, isBinary, sizeBytes] = [scan.word(), scan.written(), scan.written()];
    if (!/^(2(\.[012])?|4\.1)$/.test(version))
      scan.fail(`version ${quoted(version)} is not read. Save it as 4.1 or 2.2.`);
    this.version = version;
    if (!isBinary) return;
    scan.restOfLine();
    scan.binary = { isLittleEndian: true, sizeBytes };
    scan.binary.isLittleEndian = scan.int() === 1;
  }

  private group(dimension: number, signed: number): { name: string; dimension: number; tag: number } {
    const tag = Math.abs(signed);
    const group = this.groups.get(`${dimension} ${tag}`) ?? { name: String(tag), dimension, tag };
    requireAtMost(this.groups.set(`${dimension} ${tag}`, group).size, MOST_GROUPS, 'groups', this.name);
    return group;
  }

  private readNames(): void {
    const { scan } = this;
    for (let left = scan.counted(scan.written()); left > 0; left--) {
      const group = this.group(scan.written(), scan.written());
      group.name = scan.restOfLine().replace(/^"|"$/g, '').trim().normalize('NFC') || group.name;
    }
  }

  private readEntities(): void {
    const { scan } = this;
    const tags = (): number[] => Array.from({ length: scan.counted(scan.size()) }, () => scan.int());
    for (const [dimension, count] of [0, 1, 2, 3].map(() => scan.counted(scan.size())).entries()) {
      requireAtMost(count, MOST_CELLS, 'entities', this.name);
      for (let i = 0; i < count; i++) {
        const tag = scan.int();
        for (let k = dimension === 0 ? 3 : 6; k > 0; k--) void (scan.binary ? scan.real() : scan.word());
        const groups = [...new Set(tags().map((own) => this.group(dimension, own)))];
        requireAtMost(groups.length, MOST_GROUPS_OF_A_CELL, 'groups on one cell', this.name);
        this.entities.set(`${dimension} ${tag}`, groups);
        if (dimension > 0) tags();
      }
    }
  }

  private addNode(tag: number): void {
    if (this.nodeOf.has(tag)) this.scan.fail(`node ${tag} is given twice. Save the mesh again.`);
    requireAtMost(this.nodeOf.set(tag, this.nodeOf.size).size, MOST_NODES, 'nodes', this.name);
  }

  private readPoint(): void {
    this.points.push(this.scan.real(), this.scan.real(), this.scan.real());
  }

  private readNodeList(): void {
    const { scan } = this;
    const count = scan.counted(scan.written());
    scan.restOfLine();
    for (let i = 0; i < count; i++) {
      this.addNode(scan.int());
      this.readPoint();
    }
  }

  private readNodeBlocks(): void {
    const { scan } = this;
    const [blocks] = [scan.counted(scan.size()), scan.size(), scan.size(), scan.size()];
    for (let block = 0; block < blocks; block++) {
      const [dimension, , hasParameters, count] = [scan.int(), scan.int(), scan.int(), scan.counted(scan.size())];
      for (let i = 0; i < count; i++) this.addNode(scan.size());
      for (let i = 0; i < count; i++) {
        this.readPoint();
        for (let k = hasParameters ? dimension : 0; k > 0; k--) scan.real();
      }
    }
  }

  private typeOf(code: number, number: number): NonNullable<CellCodes[number]> {
    return GMSH_CODES[code] ?? refuse(this.name, unreadCell('Gmsh', code, number));
  }

  private readNodesOf(code: number, number: number, next: () => number): { type: CellType; nodes: number[] } {
    const [type, order] = this.typeOf(code, number);
    requireAtMost(++this.cells, MOST_CELLS, 'cells', this.name);
    const nodes: number[] = [];
    for (let i = nodesPerCell(type); i > 0; i--) {
      const tag = next();
      nodes.push(this.nodeOf.get(tag) ?? this.scan.fail(`cell ${number} names node ${tag}, which the file lacks.`));
    }
    return { type, nodes: order?.map((place) => nodes[place]) ?? nodes };
  }

  private readCellBlocks(): void {
    const { scan } = this;
    const [blocks, total] = [scan.counted(scan.size()), scan.size(), scan.size(), scan.size()];
    requireAtMost(total, MOST_CELLS, 'cells', this.name);
    for (let block = 0; block < blocks; block++) {
      const [dimension, entity, code, count] = [scan.int(), scan.int(), scan.int(), scan.counted(scan.size())];
      const groups = this.entities.get(`${dimension} ${entity}`) ?? NO_GROUPS;
      for (let i = 0; i < count; i++) {
        const number = scan.size();
        const { type, nodes } = this.readNodesOf(code, number, () => scan.size());
        addFileCell(this.blocks, type, { number, groups, nodeAt: (place) => nodes[place] });
      }
    }
  }

  /** Version 2 writes a cell once for each group that it is in. */
  private readCellList(): void {
    const { scan } = this;
    const [seen, count] = [new Map<string, MeshGroup[]>(), scan.counted(scan.written())];
    scan.restOfLine();
    let [code, run, tagCount] = [0, 0, 0];
    for (let i = 0; i < count; i++) {
      if (scan.binary && run-- <= 0) [code, run, tagCount] = [scan.int(), scan.int() - 1, scan.int()];
      const number = scan.int();
      if (!scan.binary) [code, tagCount] = [scan.int(), scan.int()];
      const physical = tagCount > 0 ? scan.int() : 0;
      for (let k = scan.counted(tagCount) - 1; k > 0; k--) scan.int();
      const { type, nodes } = this.readNodesOf(code, number, () => scan.int());
      const key = `${type}${nodes.toSorted().join()}`;
      const groups = seen.get(key) ?? [];
      if (!seen.has(key)) addFileCell(this.blocks, type, { number, groups, nodeAt: (place) => nodes[place] });
      seen.set(key, groups);
      const group = physical === 0 ? undefined : this.group(CELLS[type].dimension, physical);
      if (group && !groups.includes(group))
        requireAtMost(groups.push(group), MOST_GROUPS_OF_A_CELL, 'groups on one cell', this.name);
    }
  }
}

export function readGmsh(bytes: Uint8Array, name: string): FileMesh {
  // An editor may have saved a text file with a byte-order mark, or in UTF-16.
  const isPlain = bytes[0] > 0 && bytes[0] < 0x80 && bytes[1] !== 0;
  return new GmshReader(isPlain ? bytes : new TextEncoder().encode(decodeAnyText(bytes, name)), name).read();
}
