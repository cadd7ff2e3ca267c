// Each kind of load as vectors on the nodes, with its history's factor at one.
import { addPressure, cornerAreas } from '../fem/facet-loads.ts';
import type { Station } from '../fem/facet-stations.ts';
import { locate, type Location, mapPoint } from '../fem/mapping.ts';
import { shapesAt } from '../fem/reference.ts';
import { scaleBy, sumOf } from '../linalg/vector.ts';
import { CELLS, nodesOf } from '../mesh/cells.ts';
import { facetsAtElevation, normalAxis } from '../mesh/facets.ts';
import { type CellBlock, cornerElevations, type Mesh } from '../mesh/mesh.ts';
import { apply, invert } from '../model/dense.ts';
import { refuse } from '../model/errors.ts';
import type { FaceLoad, Load, PointLoad, Well } from '../model/types.ts';
import { isPresent, type Moment, type Site } from './site.ts';

export interface NodalLoad {
  readonly forces?: Float64Array;
  /** Water brought in, at the corners. */
  readonly sources?: Float64Array;
  /** A prescribed displacement. */
  readonly lift?: Float64Array;
  /** The nodes that move along one coordinate as one: under a plate, or as prescribed. */
  readonly rigid?: readonly { readonly nodes: readonly number[]; readonly axis: number }[];
}

export function axisOf(mesh: Mesh, facets: readonly CellBlock[], path: string): number {
  return normalAxis(mesh, facets) ?? refuse(path, 'this needs a flat face, square to an axis.');
}

/** An embankment is integrated slope by slope, so that its corners are met exactly. */
function addProfile(
  site: Site,
  facets: readonly CellBlock[],
  { profile = [], ranges, amount }: FaceLoad,
): Float64Array {
  const forces = new Float64Array(site.U.size);
  profile.slice(1).forEach(([to, last], i) => {
    const [from, first] = profile[i];
    const stations = to > from ? site.stations(facets, { ranges: [[from, to], ...ranges.slice(1)] }) : [];
    addPressure(forces, stations, ([x]) => amount * (first + ((last - first) * (x - from)) / (to - from)));
  });
  return forces;
}

function applyOnFaces(site: Site, moment: Moment, load: FaceLoad): NodalLoad {
  const { mesh, U, P } = site;
  const { boundaries, cuts } = site.faces(moment);
  const floors = cuts.flatMap(({ facet, isFloor }) => (isFloor ? facet : []));
  const faces =
    'elevation' in load.on
      ? [facetsAtElevation(mesh, load.on.elevation)]
      : load.on.map((name) => [...boundaries[name], ...(name === 'top' ? floors : [])]);
  const byFace = faces.map((facets) => [...site.stations(facets, load)]).filter((own) => own.length > 0);
  const stations = byFace.flat();
  if (stations.length === 0) refuse(load.path, 'the load covers no area. Check its boundary and ranges.');
  if (load.kind === 'inflow') return { sources: scaleBy(cornerAreas(P, stations), load.amount) };
  const rigidOf = (own: readonly Station[]): { nodes: number[]; axis: number; inward: number } => {
    const axis = axisOf(mesh, own, load.path);
    return { nodes: [...new Set(own.flatMap(({ nodes }) => [...nodes]))], axis, inward: -Math.sign(own[0].area[axis]) };
  };
  const rigid = load.plate || load.kind === 'displacement' ? byFace.map(rigidOf) : [];
  if (load.profile) return { forces: addProfile(site, faces.flat(), load) };
  if (load.kind === 'pressure')
    return { forces: addPressure(new Float64Array(U.size), stations, () => load.amount), rigid };
  const lift = new Float64Array(U.size);
  for (const { nodes, axis, inward } of rigid)
    for (const node of nodes) lift[node * mesh.dimension + axis] = inward * load.amount;
  return { lift, rigid };
}

function cellsAt({ mesh, model }: Site, { index }: Moment, point: readonly number[], path: string): Location[] {
  const found = locate(mesh, point).filter(({ block, cell }) =>
    isPresent(model.soils[mesh.blocks[block].regions[cell]], index),
  );
  return found.length > 0
    ? found
    : refuse(path, `[${point.join(', ')}] is outside the ground. Move it inside; depths are negative.`);
}

/** An explosion is an isotropic moment: it does work on the volumetric strain at its point. */
function applyAtPoint(site: Site, moment: Moment, { kind, at: point, amounts, path }: PointLoad): NodalLoad {
  const { mesh } = site;
  const [forces, d, places] = [
    new Float64Array(site.U.size),
    mesh.dimension,
    cellsAt(site, moment, point, `${path}.at`),
  ];
  for (const { block, cell, at } of places) {
    const [{ type }, nodes] = [mesh.blocks[block], nodesOf(mesh.blocks[block], cell)];
    const [shapes, inverse] = [shapesAt(type, at), invert(mapPoint(mesh, type, nodes, at).tangents)];
    nodes.forEach((node, i) => {
      const [value, ...slopes] = shapes.subarray(i * (d + 1), (i + 1) * (d + 1));
      const divergence = apply(inverse, slopes);
      if (site.isAxisymmetric) divergence[0] += point[0] > 0 ? value / point[0] : divergence[0];
      divergence.forEach(
        (x, axis) =>
          (forces[node * d + axis] += (kind === 'force' ? amounts[axis] * value : amounts[0] * x) / places.length),
      );
    });
  }
  return { forces };
}

/** Each stretch of the screen yields water in proportion to its horizontal permeability. */
function applyWell(site: Site, moment: Moment, { at, screen: [bottom, top], rate, path }: Well): NodalLoad {
  const { mesh, P, model } = site;
  const sources = new Float64Array(P.size);
  const levels = [bottom, ...cornerElevations(mesh).filter((level) => level > bottom && level < top), top];
  levels.slice(1).forEach((upper, i) => {
    const [place] = cellsAt(site, moment, [...at, (levels[i] + upper) / 2], path);
    const cells = mesh.blocks[place.block];
    const [nodes, shapes] = [nodesOf(cells, place.cell), shapesAt(CELLS[cells.type].linear, place.at)];
    const share = (upper - levels[i]) * model.soils[cells.regions[place.cell]].mobility[0][0];
    for (let k = 0; k < shapes.length / (mesh.dimension + 1); k++)
      sources[P.placeOf[nodes[k]]] += share * shapes[k * (mesh.dimension + 1)];
  });
  return { sources: scaleBy(sources, -rate / sumOf(sources)) };
}

export function applyLoad(site: Site, moment: Moment, load: Load): NodalLoad {
  if ('on' in load) return applyOnFaces(site, moment, load);
  return load.kind === 'well' ? applyWell(site, moment, load) : applyAtPoint(site, moment, load);
}
