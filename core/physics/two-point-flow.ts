// Two-point fluxes: the flow from volume K to L is T (p_K − p_L), with T = area / (d_K/κ_K + d_L/κ_L) and d the
// distance from a centre to the face. That is right only where the line between the centres, and κ n, follow the normal n.
import { Numbering } from '../fem/constraints.ts';
import { between, type ControlVolumes, type VolumeFace } from '../fem/control-volumes.ts';
import { apply, dot, pick } from '../model/dense.ts';
import { formatNumber } from '../model/display.ts';
import { refuse } from '../model/errors.ts';
import { AXES } from '../model/quantities.ts';
import type { CellStage } from './cell-pressure.ts';
import type { Site } from './site.ts';

/** Between two unknowns; or with `to` at −1, from one to a face at the pressure `outside`. */
export interface Link {
  readonly from: number;
  readonly to: number;
  readonly outside: number;
  readonly transmissibility: number;
  /** The face, and 1 if its normal points from `from` to `to`, or else −1. */
  readonly face: VolumeFace;
  readonly sign: number;
}

/** In radians. */
const LARGEST_SKEW = 1e-3;

const conducted = ({ model }: Site, region: number, normal: readonly number[]): number[] =>
  apply(pick(model.soils[region].mobility, AXES[model.geometry]), normal);

export function requireOrthogonal(site: Site, { volumes, faces }: ControlVolumes): void {
  for (const { sides, normal, centre } of faces) {
    const own = sides.map(({ volume }) => volumes[volume]);
    const requireAlong = (along: readonly number[], cause: string): void => {
      const skew = Math.acos(Math.min(1, dot(along, normal) / Math.hypot(...along)));
      if (skew <= LARGEST_SKEW) return;
      refuse(
        'method.formulation',
        `two-point fluxes need an orthogonal grid, but at [${centre.map((x) => formatNumber(x, 3)).join(', ')}] ${cause} ` +
          `${formatNumber((180 * skew) / Math.PI, 2)}° off the normal of a face. Use rectangular cells along the bedding, or "u-p".`,
      );
    };
    if (own.length === 2) requireAlong(between(own[0].centre, own[1].centre), 'the line between two centres is');
    for (const { region } of own) requireAlong(conducted(site, region, normal), 'the permeability turns the flow');
  }
}

/** The unknowns of a stage's pressure, one for each volume below the water table, and the links between them. */
export class TwoPointFlow {
  readonly numbering: Numbering;
  readonly links: readonly Link[];
  private readonly cells: CellStage;
  private readonly grid: ControlVolumes;

  constructor(cells: CellStage, grid: ControlVolumes) {
    const [{ site, own }, { volumes }] = [cells, grid];
    const [to, first] = [new Int32Array(own.P.size).fill(-1), [] as number[]];
    const unknownOf = volumes.map((volume) => {
      if (cells.isDry(Int32Array.from(volume.cells.flatMap(({ nodes }) => [...nodes])))) return -1;
      const places = volume.cells.map(({ block, cell }) => own.P.indices(block)[cell]);
      for (const place of places) to[place] = first.length;
      return first.push(places[0]) - 1;
    });
    const drained = cells.drainedFaces(grid.meshFaces);
    [this.cells, this.grid] = [cells, grid];
    this.numbering = new Numbering(
      to,
      Int32Array.from(first),
      Int32Array.from(first, (place) => own.P.nodes[place]),
    );
    this.links = grid.faces.flatMap((face): Link[] => {
      const { sides, normal, area, centre, index } = face;
      const wet = sides.filter(({ volume }) => unknownOf[volume] >= 0);
      if (wet.length === 0 || (sides.length === 1 && !drained.has(index))) return [];
      const resistance = wet.reduce(
        (sum, { volume, distance }) => sum + distance / dot(normal, conducted(site, volumes[volume].region, normal)),
        0,
      );
      const [from, other = -1] = wet.map(({ volume }) => unknownOf[volume]);
      const outside = drained.get(index)?.(centre[centre.length - 1]) ?? 0;
      return [
        { from, to: other, outside, transmissibility: area / resistance, face, sign: wet[0] === sides[0] ? 1 : -1 },
      ];
    });
  }

  /** Each volume's mean Darcy flux at the corners of its cells, from the flow along each link. */
  fluxOf(flowAlong: (link: Link, index: number) => number): Float64Array {
    const [{ volumes, faces }, { mesh }] = [this.grid, this.cells.site];
    const d = mesh.dimension;
    const [sums, weights] = [new Float64Array(volumes.length * d), new Float64Array(volumes.length * d)];
    const spread = (into: Float64Array, { sides, normal }: VolumeFace, value: (n: number) => number): void => {
      for (const { volume } of sides)
        for (let axis = 0; axis < d; axis++) into[volume * d + axis] += value(normal[axis]);
    };
    for (const face of faces) spread(weights, face, (n) => n * n);
    this.links.forEach((link, i) => {
      const speed = link.face.area > 0 ? (link.sign * flowAlong(link, i)) / link.face.area : 0;
      spread(sums, link.face, (n) => n * speed);
    });
    const byCell = mesh.blocks.map((): number[][] => []);
    volumes.forEach(({ cells }, volume) => {
      const mean = Array.from({ length: d }, (_, axis) => sums[volume * d + axis] / weights[volume * d + axis]);
      for (const { block, cell, nodes } of cells) byCell[block][cell] = Array.from(nodes, () => mean).flat();
    });
    return Float64Array.from(byCell.flat(2));
  }
}

export const dropAlong = ({ from, to, outside }: Link, p: Float64Array): number => p[from] - (to < 0 ? outside : p[to]);
