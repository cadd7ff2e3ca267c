// The control volumes of two-point fluxes. Cells of one soil that fill one box together, such as the two triangles of
// a rectangle, are one volume.
import { facetStations } from './facet-stations.ts';
import { dot } from '../model/dense.ts';
import { CELLS, facetType, nodesOf, nodesPerCell } from '../mesh/cells.ts';
import { type Faces, numberFaces } from '../mesh/faces.ts';
import { boundsOf, type Mesh, pointOf } from '../mesh/mesh.ts';

interface ControlVolume {
  readonly region: number;
  readonly centre: readonly number[];
  readonly cells: readonly { readonly block: number; readonly cell: number; readonly nodes: Int32Array }[];
}

export interface VolumeFace {
  /** Among the mesh's faces. */
  readonly index: number;
  /** One or two, each with the distance from its centre to the face's plane. */
  readonly sides: readonly { readonly volume: number; readonly distance: number }[];
  /** Of unit length, out of the first side. */
  readonly normal: readonly number[];
  readonly area: number;
  readonly centre: readonly number[];
}

export interface ControlVolumes {
  readonly volumes: readonly ControlVolume[];
  readonly faces: readonly VolumeFace[];
  readonly meshFaces: Faces;
}

const meanOf = (points: readonly (readonly number[])[]): number[] =>
  points[0].map((_, axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);

export const between = (from: readonly number[], to: readonly number[]): number[] =>
  to.map((x, axis) => x - from[axis]);

function groupCells(mesh: Mesh): ControlVolume[] {
  const { size } = boundsOf(mesh);
  const all = mesh.blocks.flatMap((cells, block) =>
    Array.from(cells.regions, (region, cell) => ({
      block,
      cell,
      region,
      nodes: nodesOf(cells, cell).subarray(0, nodesPerCell(CELLS[cells.type].linear)),
    })),
  );
  const groups = Map.groupBy(all, ({ nodes, region }) => {
    const { low, high } = boundsOf(mesh, nodes);
    return [region, ...[...low, ...high].map((x) => Math.round((1e9 * x) / size))].join();
  });
  return Array.from(groups.values(), (cells) => ({
    cells,
    region: cells[0].region,
    centre: meanOf(cells.flatMap(({ nodes }) => Array.from(nodes, (node) => pointOf(mesh, node)))),
  }));
}

export function controlVolumes(mesh: Mesh, isAxisymmetric: boolean): ControlVolumes {
  const [volumes, meshFaces] = [groupCells(mesh), numberFaces(mesh)];
  const volumeOf = mesh.blocks.map(({ regions }) => new Int32Array(regions.length));
  volumes.forEach(({ cells }, volume) => cells.forEach(({ block, cell }) => (volumeOf[block][cell] = volume)));
  const facets = meshFaces.sides.map(([{ block, cell, places }]) => {
    const nodes = nodesOf(mesh.blocks[block], cell);
    return {
      type: facetType(mesh.blocks[block].type, places),
      nodes: Int32Array.from(places, (place) => nodes[place]),
    };
  });
  const stationsOf = Map.groupBy(facetStations(mesh, false, facets), ({ type, nodes }) => meshFaces.find(type, nodes));
  const faces = [...stationsOf].flatMap(([index, stations]): VolumeFace[] => {
    const owners = meshFaces.sides[index].map(({ block, cell }) => volumeOf[block][cell]);
    if (owners[0] === owners[1]) return [];
    const [centre, mean] = [meanOf(stations.map(({ point }) => point)), meanOf(stations.map(({ area }) => area))];
    const reaches = owners.map((volume) => dot(between(volumes[volume].centre, centre), mean) / Math.hypot(...mean));
    const area = Math.hypot(...mean) * stations.length * (isAxisymmetric ? 2 * Math.PI * centre[0] : 1);
    const normal = mean.map((x) => (Math.sign(reaches[0]) * x) / Math.hypot(...mean));
    return [
      { index, centre, area, normal, sides: owners.map((volume, i) => ({ volume, distance: Math.abs(reaches[i]) })) },
    ];
  });
  return { volumes, faces, meshFaces };
}
