// A solution given by formulas, with the loads that make it one: F(v) = ∫ σ : ε(v) and G(q) = ∫ η′ q + κ ∇p · ∇q.
// Integrated by parts, these are its body force and source with its exact tractions and fluxes.
import { cellStations, jetsAt, traceIn } from '../../fem/cell-stations.ts';
import type { FieldSpace } from '../../fem/space.ts';
import { productOnce } from '../../linalg/matrix.ts';
import { withScope } from '../../linalg/scope.ts';
import { joinBlocks } from '../../linalg/solver.ts';
import { addScaled } from '../../linalg/vector.ts';
import { nodesOf } from '../../mesh/cells.ts';
import { boundsOf } from '../../mesh/mesh.ts';
import type { Timed } from '../../physics/constrained-system.ts';
import type { NodalState } from '../../physics/solution.ts';
import type { Elements } from '../../physics/total-pressure-elements.ts';
import type { Scheme } from '../../schemes/system.ts';
import { march } from '../march.ts';
import { benchSystem, type Constants, type Held } from './bench.ts';

/** Both displacements and the pressure at a point, times a function of time. `within` is the middle of the cell. */
export interface Term {
  readonly at: (x: number, y: number, within: readonly number[]) => readonly [number, number, number];
  readonly factor: (time: number) => number;
  readonly rate: (time: number) => number;
}

/** In the order of the papers' tables. The H¹ norms include the L² part. */
export type Errors = { uH1: number; xi: number; p: number; pH1: number; u: number };

const DIFFERENCE = 3e-6;

interface Local {
  readonly places: ArrayLike<number>;
  readonly jets: readonly (readonly number[])[];
}

/** Of one component, its value and two derivatives. */
const jetOf = ({ places, jets }: Local, values: Float64Array, components = 1, c = 0): number[] =>
  [0, 1, 2].map((k) => jets.reduce((sum, jet, i) => sum + jet[k] * values[places[i] * components + c], 0));

export class Manufactured {
  private readonly elements: Elements;
  private readonly constants: Constants;
  private readonly terms: readonly Term[];
  /** `exact` holds, for each term, the jets of both displacements and the pressure. */
  private readonly stations: { volume: number; u: Local; xi: Local; p: Local; exact: number[][][] }[] = [];
  private readonly nodal: readonly NodalState[];
  private readonly moments: readonly { forces: Float64Array; flow: Float64Array; water: Float64Array }[];

  constructor(elements: Elements, constants: Constants, terms: readonly Term[]) {
    [this.elements, this.constants, this.terms] = [elements, constants, terms];
    const { mesh, U, P } = elements.site;
    // The meshes have few shapes of triangle, and each has the same jets wherever it lies.
    const [spaces, known] = [[U, elements.Xi, P], new Map<string, Local['jets'][]>()];
    let [cell, shape, point, places] = [-1, '', 0, [] as Local['places'][]];
    for (const station of cellStations(mesh, 2 * elements.degree + 2)) {
      if (station.cell !== cell) {
        [cell, shape, point] = [
          station.cell,
          station.tangents
            .flat()
            .map((x) => Math.round(1e9 * x))
            .join(),
          0,
        ];
        places = spaces.map((space) => traceIn(space, station).places);
      }
      const key = `${shape} ${point++}`;
      const jets = known.get(key) ?? spaces.map((space) => jetsAt(space, station));
      known.set(key, jets);
      const [u, xi, p] = jets.map((own, k) => ({ places: places[k], jets: own }));
      const exact = terms.map((term) => this.exactAt(term, station.point, station.point));
      this.stations.push({ volume: station.volume, u, xi, p, exact });
    }
    this.nodal = terms.map((term) => ({
      u: this.onPlaces(U, term, ([ux, uy]) => [ux[0], uy[0]]),
      xi: this.onPlaces(elements.Xi, term, (jets) => [this.totalPressure(jets)]),
      p: this.onPlaces(P, term, (jets) => [jets[2][0]]),
    }));
    this.moments = terms.map((_, k) => this.momentsOf(k));
  }

  private exactAt({ at }: Term, [x, y]: readonly number[], within: readonly number[]): number[][] {
    const d = DIFFERENCE;
    const [here, east, west, north, south] = [
      [0, 0],
      [d, 0],
      [-d, 0],
      [0, d],
      [0, -d],
    ].map(([a, b]) => at(x + a, y + b, within));
    return here.map((value, c) => [value, (east[c] - west[c]) / (2 * d), (north[c] - south[c]) / (2 * d)]);
  }

  private totalPressure([ux, uy, p]: number[][]): number {
    return this.constants.alpha * p[0] - this.constants.lambda * (ux[1] + uy[2]);
  }

  private onPlaces(space: FieldSpace, term: Term, pick: (jets: number[][]) => number[]): Float64Array {
    const [values, indices, cells] = [new Float64Array(space.size), space.indices(0), space.mesh.blocks[0]];
    const perCell = indices.length / cells.regions.length;
    for (let i = 0; i < indices.length; i += space.components) {
      const { low, high } = boundsOf(space.mesh, nodesOf(cells, Math.floor(i / perCell)));
      const within = low.map((x, axis) => (x + high[axis]) / 2);
      values.set(pick(this.exactAt(term, space.pointOf(indices[i] / space.components), within)), indices[i]);
    }
    return values;
  }

  private momentsOf(k: number): Manufactured['moments'][0] {
    const [{ G, alpha, storage, mobility }, { U, P }] = [this.constants, this.elements.site];
    const [forces, flow, water] = [U, P, P].map(({ size }) => new Float64Array(size));
    for (const { volume, u, p, exact } of this.stations) {
      const [[ux, uy, pore], xi] = [exact[k], this.totalPressure(exact[k])];
      const [xx, yy, xy] = [2 * G * ux[1] - xi, 2 * G * uy[2] - xi, G * (ux[2] + uy[1])];
      u.jets.forEach(([, dx, dy], i) => {
        forces[2 * u.places[i]] += volume * (xx * dx + xy * dy);
        forces[2 * u.places[i] + 1] += volume * (xy * dx + yy * dy);
      });
      p.jets.forEach(([value, dx, dy], i) => {
        flow[p.places[i]] += volume * mobility * (pore[1] * dx + pore[2] * dy);
        water[p.places[i]] += volume * (storage * pore[0] + alpha * (ux[1] + uy[2])) * value;
      });
    }
    return { forces, flow, water };
  }

  private errors(state: NodalState, time: number): Errors {
    const sums = { uH1: 0, xi: 0, p: 0, pH1: 0, u: 0 };
    const factors = this.terms.map(({ factor }) => factor(time));
    for (const { volume, u, xi, p, exact } of this.stations) {
      const wanted = exact[0].map((jet, c) =>
        jet.map((_, k) => factors.reduce((sum, f, t) => sum + f * exact[t][c][k], 0)),
      );
      [jetOf(u, state.u, 2, 0), jetOf(u, state.u, 2, 1), jetOf(p, state.p)].forEach((jet, c) => {
        const [value, dx, dy] = jet.map((x, k) => volume * (x - wanted[c][k]) ** 2);
        sums[c < 2 ? 'u' : 'p'] += value;
        sums[c < 2 ? 'uH1' : 'pH1'] += value + dx + dy;
      });
      sums.xi += volume * (jetOf(xi, state.xi)[0] - this.totalPressure(wanted)) ** 2;
    }
    return Object.fromEntries(Object.entries(sums).map(([key, sum]) => [key, Math.sqrt(sum)])) as Errors;
  }

  /** From the nodal values at the start; or from the projection of the water content. */
  run(held: Held, scheme: Scheme, end: number, steps: number, start: 'nodal' | 'projected' = 'nodal'): Errors {
    const { terms, nodal, moments } = this;
    const atStart = (vectors: readonly Float64Array[]): Float64Array =>
      vectors.reduce((sum, own, k) => addScaled(sum, own, terms[k].factor(0)), new Float64Array(vectors[0].length));
    const loads = terms.flatMap(({ factor, rate }, k): Timed[] => [
      { nodal: { u: moments[k].forces, p: moments[k].flow }, factor },
      { nodal: { p: moments[k].water }, factor: rate },
    ]);
    const lifts = terms.map(({ factor }, k) => ({ nodal: { u: nodal[k].u, p: nodal[k].p }, factor }));
    return withScope((scope) => {
      const system = benchSystem(this.elements, held, { loads, lifts }, scope);
      const first = Object.fromEntries(['u', 'xi', 'p'].map((name) => [name, atStart(nodal.map((own) => own[name]))]));
      const z = system.enter(first);
      let impulse: Float64Array | undefined;
      if (start === 'projected') {
        const shown = productOnce(joinBlocks(system.mass, system.fields), z);
        impulse = addScaled(system.collect({ p: atStart(moments.map(({ water }) => water)) }), shown, -1);
        if (system.content) addScaled(impulse, system.content(0, 'after'), -1);
      }
      const last = march(system, scheme, { time: 0, z, impulse }, { end, steps }, scope);
      return this.errors(system.leave(last.z, end), end);
    });
  }
}
