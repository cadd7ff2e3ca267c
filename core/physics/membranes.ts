// A membrane is bonded to the ground on both sides and stores no water (Causemann and Kuchta 2025). Displacement and
// total traction are continuous across it, the pressures jump, and with [p] = p behind − p in front, its flux is
//   L ([p] + p_osm),   L = k / (γ_w t)
// which adds ∫ L [p] [q] to the flow matrix and −∫ L p_osm [q] to the sources.
import type { Numbering } from '../fem/constraints.ts';
import { type Jump, jumpAcross, jumpLoad, jumpMass } from '../fem/jumps.ts';
import { Matrix } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import { addScaled, dot } from '../linalg/vector.ts';
import type { CellFacet } from '../mesh/facets.ts';
import type { MembraneFaces } from '../mesh/membranes.ts';
import { refuse } from '../model/errors.ts';
import type { Membrane } from '../model/types.ts';
import { PER_EXTENT } from './scales.ts';
import type { AnySite } from './site.ts';

interface Sheet {
  readonly membrane: Membrane;
  readonly jumps: readonly Jump[];
  /** In words, the side to which its flow counts; nothing if its faces do not agree on one. */
  readonly front?: string;
}

const turned = ({ places, sides, stations, normal }: Jump): Jump => ({
  places,
  sides: sides.map((side) => -side),
  stations: stations.map(({ area, shares }) => ({ area, shares: shares.map((share) => -share) })),
  normal: normal.map((x) => -x),
});

/** For each face, whether its second cell is in front: 1, −1, or 0 where that cannot be told. */
function frontsOf(
  { mesh, model }: AnySite,
  { into }: Membrane,
  sides: readonly (readonly CellFacet[])[],
  jumps: readonly Jump[],
): { signs: number[]; words: string } {
  if (into !== undefined) {
    const isInto = ({ block, cell }: CellFacet): number =>
      Number(model.soils[mesh.blocks[block].regions[cell]].name === into);
    return { signs: sides.map(([first, second]) => isInto(second) - isInto(first)), words: `into "${into}"` };
  }
  const shadows = jumps[0].normal.map((_, axis) => jumps.reduce((sum, { normal }) => sum + Math.abs(normal[axis]), 0));
  const axis = shadows.lastIndexOf(Math.max(...shadows));
  const signs = jumps.map(
    ({ normal }) => Math.sign(normal[axis]) * Number(Math.abs(normal[axis]) > 1e-6 * Math.hypot(...normal)),
  );
  // A surface that folds back has the same cells' values in front at one face and behind at the next.
  const sideOf = new Map<number, number>();
  const agrees = jumps.every(({ places, sides: own }, face) =>
    places.every((place, i) => {
      if (own[i] === 0) return true;
      if (!sideOf.has(place)) sideOf.set(place, own[i] * signs[face]);
      return sideOf.get(place) === own[i] * signs[face];
    }),
  );
  return { signs: agrees ? signs : [0], words: axis === mesh.dimension - 1 ? 'upward' : `along ${'xy'[axis]}` };
}

export class Membranes {
  readonly faces: MembraneFaces;
  private readonly site: AnySite;
  private readonly sheets: readonly Sheet[];

  constructor(site: AnySite, faces: MembraneFaces) {
    [this.site, this.faces] = [site, faces];
    this.sheets = [...Map.groupBy(faces.membraneOn, ([, membrane]) => membrane)].map(([membrane, own]) => {
      const sides = own.map(([face]) => faces.faces.sides[face]);
      const found = sides.map((pair) => jumpAcross(site.P, pair, site.isAxisymmetric));
      const { signs, words } = frontsOf(site, membrane, sides, found);
      const hasFront = !signs.includes(0);
      if (!hasFront && membrane.into !== undefined)
        refuse(
          `${membrane.path}.into`,
          `"${membrane.into}" must lie on exactly one side of every face of this membrane.`,
        );
      if (!hasFront && membrane.osmoticPressure !== 0) {
        refuse(
          `${membrane.path}.into`,
          'this membrane curves too far to have an upper side. Name the material into which osmosis draws water.',
        );
      }
      const jumps = found.map((jump, face) => (signs[face] < 0 ? turned(jump) : jump));
      if (jumps.every((jump) => jump.sides.every((side) => side === 0)))
        refuse(membrane.path, 'it is only one cell across, so water passes it unhindered. Use smaller cells.');
      return { membrane, jumps, front: hasFront ? words : undefined };
    });
  }

  leakage(scope: Scope): Matrix {
    const { size } = this.site.P;
    return this.sheets.reduce(
      (sum, { membrane, jumps }) => sum.plus(jumpMass(scope, size, jumps), membrane.leakage),
      new Matrix(size, size),
    );
  }

  get sources(): Float64Array {
    return this.sheets.reduce<Float64Array>(
      (sum, { membrane: { leakage, osmoticPressure }, jumps }) =>
        addScaled(sum, jumpLoad(sum.length, jumps), -leakage * osmoticPressure),
      new Float64Array(this.site.P.size),
    );
  }

  /** Gives the flows by their names for people. Faces that are drained on both sides, or dug away, do not count. */
  gauges({ to }: Numbering): (p: Float64Array) => Record<string, number> {
    const unit = `m³/s${PER_EXTENT[this.site.model.geometry]}`;
    const gauges = this.sheets.flatMap(({ membrane, jumps, front }) => {
      const wet = jumps.filter(({ places }) => places.some((place) => to[place] >= 0));
      const area = wet.flatMap(({ stations }) => stations).reduce((sum, station) => sum + station.area, 0);
      const name = `Flow through "${membrane.name}", ${front} (${unit})`;
      return front ? { ...membrane, name, area, mean: jumpLoad(to.length, wet) } : [];
    });
    return (p) =>
      Object.fromEntries(
        gauges.map((own) => [own.name, own.leakage * (dot(own.mean, p) + own.osmoticPressure * own.area)]),
      );
  }
}
