// How many unknowns a scalar field would have on a mesh that is not built yet.
import type { FieldSize } from '../linalg/footprint.ts';
import { CELLS, isSimplex, nodesPerCell, type Shape } from '../mesh/cells.ts';
import { countsOf, type MeshSize } from '../mesh/size.ts';
import { product } from '../model/dense.ts';

/** The polynomials of a degree on a cell or face of so many axes. */
const valuesIn = (shape: Shape, axes: number, degree: number): number =>
  degree < 0 ? 0 : product(Array.from({ length: axes }, (_, k) => 1 + degree / (isSimplex(shape) ? k + 1 : 1)));

export function onNodes(mesh: MeshSize): FieldSize {
  const plane = countsOf({ ...mesh, along: mesh.along.map((_, axis) => (axis ? 1000 : 0)) });
  return { unknowns: countsOf(mesh).nodes, perCell: nodesPerCell(mesh.type), perFace: plane.nodes / plane.corners };
}

export const onCorners = (mesh: MeshSize): FieldSize => ({
  unknowns: countsOf(mesh).corners,
  perCell: nodesPerCell(CELLS[mesh.type].linear),
  perFace: 1,
});

/**
 * The solver orders unknowns by the mesh's nodes. Where cells have none in their middles, what lies inside them and on
 * their faces joins a node on an edge, and so about this share of it falls in the cuts of a dissection.
 */
const shareInCuts = ({ type, along }: MeshSize): number =>
  nodesPerCell(type) === 3 ** along.length ? 0 : along.length === 2 ? 0.8 : 0.65;

/** For each grid box: its cells, and in 3D its faces in a cut and off it. */
function partsOfBox(mesh: MeshSize): { cells: number; inCut: number; offCut: number } {
  const { shape, dimension, facets } = CELLS[mesh.type];
  const [cells, inCut] = [countsOf(mesh).cells / product(mesh.along), shape === 'tetrahedron' ? 2 : 1];
  return { cells, inCut, offCut: dimension === 3 ? (cells * facets.length) / 2 - inCut : 0 };
}

/** Continuous Lagrange elements. */
export function ofDegree(mesh: MeshSize, degree: number): FieldSize {
  const [{ shape, dimension }, { cells, offCut }] = [CELLS[mesh.type], partsOfBox(mesh)];
  const inside = (axes: number): number => valuesIn(shape, axes, degree - (isSimplex(shape) ? axes + 1 : 2));
  return {
    unknowns: product(mesh.along.map((boxes) => degree * boxes + 1)),
    perCell: valuesIn(shape, dimension, degree),
    perFace: degree ** (dimension - 1) + shareInCuts(mesh) * (cells * inside(dimension) + offCut * inside(2)),
  };
}

/** A pressure of each cell's own and one of each face's own, both of degree 0 or 1. */
export function inCellsAndFaces(mesh: MeshSize, degree: number): FieldSize {
  const [{ shape, dimension, facets }, { cells, inCut, offCut }] = [CELLS[mesh.type], partsOfBox(mesh)];
  const [inside, onFace] = [dimension, dimension - 1].map((axes) => valuesIn(shape, axes, degree));
  return {
    unknowns: countsOf(mesh).cells * (inside + (facets.length * onFace) / 2),
    perCell: inside + facets.length * onFace,
    perFace: inCut * onFace + shareInCuts(mesh) * (cells * inside + offCut * onFace),
  };
}

/** A linear displacement with a constant pressure in each cell, linked across its faces. */
export const lowestOrder = (mesh: MeshSize): { solid: FieldSize; fluid: FieldSize } => ({
  solid: onCorners(mesh),
  fluid: inCellsAndFaces(mesh, 0),
});
