// Each kind of load as vectors on the nodes, with its history's factor at one.
import { cellStations, jetsAt, traceIn, volumeLoad } from '../fem/cell-stations.ts';
import { addAt, facetLoad, pressureForces } from '../fem/facet-loads.ts';
import type { Station } from '../fem/facet-stations.ts';
import { locate, type Location } from '../fem/mapping.ts';
import { addScaled, largestOf, scaleBy, sumOf } from '../linalg/vector.ts';
import { facetsAtElevation, normalAxis } from '../mesh/facets.ts';
import { type CellBlock, cornerElevations, type Mesh } from '../mesh/mesh.ts';

import { refuse } from '../model/errors.ts';
import type { FaceLoad, Load, PointLoad, VolumeLoad, Well } from '../model/types.ts';
import { isPresent, type Moment, type AnySite } from './site.ts';

export interface NodalLoad {
  readonly forces?: Float64Array;
  /** Water brought in, at the places of the pressure. */
  readonly sources?: Float64Array;
  /** A prescribed displacement. */
  readonly lift?: Float64Array;
  /** The nodes that move along one coordinate as one: under a plate, or as prescribed. */
  readonly rigid?: readonly { readonly nodes: readonly number[]; readonly axis: number }[];
}

function axisOf(mesh: Mesh, facets: readonly CellBlock[], path: string): number {
  return normalAxis(mesh, facets) ?? refuse(path, 'this needs a flat face, square to an axis.');
}

/** An embankment is integrated slope by slope, so that its corners are met exactly. */
function addProfile(
  site: AnySite,
  facets: readonly CellBlock[],
  { profile = [], ranges, amount }: FaceLoad,
): Float64Array {
  const forces = new Float64Array(site.U.size);
  profile.slice(1).forEach(([to, last], i) => {
    const [from, first] = profile[i];
    const stations = to > from ? site.stations(facets, { ranges: [[from, to], ...ranges.slice(1)] }) : [];
    addScaled(
      forces,
      pressureForces(site.U, stations, ([x]) => amount * (first + ((last - first) * (x - from)) / (to - from))),
    );
  });
  return forces;
}

function applyOnFaces(site: AnySite, moment: Moment, load: FaceLoad): NodalLoad {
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
  if (load.kind === 'inflow')
    return { sources: facetLoad(P, stations, ({ area }) => [load.amount * Math.hypot(...area)]) };
  const rigidOf = (own: readonly Station[]): { nodes: number[]; axis: number; inward: number } => {
    const axis = axisOf(mesh, own, load.path);
    return { nodes: [...new Set(own.flatMap(({ nodes }) => [...nodes]))], axis, inward: -Math.sign(own[0].area[axis]) };
  };
  const rigid = load.plate || load.kind === 'displacement' ? byFace.map(rigidOf) : [];
  if (load.profile) return { forces: addProfile(site, faces.flat(), load) };
  if (load.kind === 'pressure') return { forces: pressureForces(U, stations, () => load.amount), rigid };
  const lift = new Float64Array(U.size);
  for (const { nodes, axis, inward } of rigid)
    for (const place of U.placesOn(nodes)) lift[place * mesh.dimension + axis] = inward * load.amount;
  return { lift, rigid };
}

function cellsAt({ mesh, model }: AnySite, { index }: Moment, point: readonly number[], path: string): Location[] {
  const found = locate(mesh, point).filter(({ block, cell }) =>
    isPresent(model.soils[mesh.blocks[block].regions[cell]], index),
  );
  return found.length > 0
    ? found
    : refuse(path, `[${point.join(', ')}] is outside the ground. Move it inside; depths are negative.`);
}

/** An explosion is an isotropic moment: it does work on the volumetric strain at its point. */
function applyAtPoint(site: AnySite, moment: Moment, { kind, at: point, amounts, path }: PointLoad): NodalLoad {
  const { mesh } = site;
  const [forces, d, places] = [
    new Float64Array(site.U.size),
    mesh.dimension,
    cellsAt(site, moment, point, `${path}.at`),
  ];
  for (const place of places) {
    const { places: own } = traceIn(site.U, place);
    jetsAt(site.U, place).forEach(([value, ...divergence], i) => {
      if (site.isAxisymmetric) divergence[0] += point[0] > 0 ? value / point[0] : divergence[0];
      divergence.forEach(
        (x, axis) =>
          (forces[own[i] * d + axis] += (kind === 'force' ? amounts[axis] * value : amounts[0] * x) / places.length),
      );
    });
  }
  return { forces };
}

/** Each stretch of the screen yields water in proportion to its horizontal permeability. */
function applyWell(site: AnySite, moment: Moment, { at, screen: [bottom, top], rate, path }: Well): NodalLoad {
  const { mesh, P, model } = site;
  const sources = new Float64Array(P.size);
  const levels = [bottom, ...cornerElevations(mesh).filter((level) => level > bottom && level < top), top];
  levels.slice(1).forEach((upper, i) => {
    const places = cellsAt(site, moment, [...at, (levels[i] + upper) / 2], path);
    const [place] = places;
    const cells = mesh.blocks[place.block];

    const share = (upper - levels[i]) * model.soils[cells.regions[place.cell]].mobility[0][0];
    // Where the pressure is each cell's own, a well on an edge draws from all that meet there.
    for (const own of places) addAt(sources, traceIn(P, own), [share / places.length]);
  });
  return { sources: scaleBy(sources, -rate / sumOf(sources)) };
}

function applyInVolume(site: AnySite, { index }: Moment, { kind, amountsAt, path }: VolumeLoad): NodalLoad {
  const { mesh, model, isAxisymmetric } = site;
  const space = kind === 'source' ? site.P : site.U;
  const stations = cellStations(mesh, Math.max(5, 2 * space.degree + 1), isAxisymmetric).filter(({ region }) =>
    isPresent(model.soils[region], index),
  );
  const vector = volumeLoad(space, stations, ({ point }) => amountsAt(point));
  if (largestOf(vector) === 0)
    refuse(`${path}.${kind}`, 'this is zero throughout the ground. Check the formula; depths are negative.');
  return kind === 'source' ? { sources: vector } : { forces: vector };
}

export function applyLoad(site: AnySite, moment: Moment, load: Load): NodalLoad {
  if ('on' in load) return applyOnFaces(site, moment, load);
  if ('amountsAt' in load) return applyInVolume(site, moment, load);
  return load.kind === 'well' ? applyWell(site, moment, load) : applyAtPoint(site, moment, load);
}
