// A column as a chain of line elements for the pressure, from its base upward, and what follows from that pressure.
import { type SpectralLine, spectralLine } from '../fem/spectral-line.ts';
import { nodesOf } from '../mesh/cells.ts';
import { diagonal, scale } from '../model/dense.ts';
import type { Rows, Soil } from '../model/types.ts';
import { layerStorage } from './scales.ts';
import type { Site } from './site.ts';

export type ColumnOptions = { degree: number; evenDegree: number; mass: string };

interface LineElement {
  readonly soil: Soil;
  readonly line: SpectralLine;
  readonly height: number;
  /** The mesh's nodes at its foot, middle and head. */
  readonly nodes: readonly number[];
  readonly places: readonly number[];
  readonly storage: Rows;
  readonly flow: Rows;
}

export class ColumnElements {
  readonly elements: readonly LineElement[];
  readonly size: number;
  readonly isLumped: boolean;
  private readonly site: Site;

  constructor(site: Site, { degree, evenDegree, mass }: ColumnOptions) {
    const lines = [degree, evenDegree || degree].map(spectralLine);
    const upward = (a: number, b: number): number => site.elevationOf(a) - site.elevationOf(b);
    const cells = site.mesh.blocks
      .flatMap((block) =>
        Array.from(block.regions, (region, cell) => ({
          soil: site.model.soils[region],
          nodes: [...nodesOf(block, cell)].sort(upward),
        })),
      )
      .sort((a, b) => upward(a.nodes[0], b.nodes[0]));
    this.site = site;
    this.isLumped = mass === 'auto' ? Math.max(degree, evenDegree) === 1 : mass === 'lumped';
    let last = 0;
    this.elements = cells.map(({ soil, nodes }, i) => {
      const [line, height] = [lines[(cells.length - 1 - i) % 2], upward(nodes[2], nodes[0])];
      const places = line.points.map((_, k) => last + k);
      last += places.length - 1;
      const storage = scale(this.isLumped ? diagonal(line.weights) : line.mass, height * layerStorage(soil, 2));
      return { soil, line, height, nodes, places, storage, flow: scale(line.stiffness, soil.mobility[2][2] / height) };
    });
    this.size = last + 1;
  }

  /** In each element, the compression that forces on the mesh's nodes cause. */
  stressUnder(forces: Float64Array): Float64Array {
    let stress = 0;
    return Float64Array.from(this.elements.toReversed(), ({ nodes }) => (stress -= forces[nodes[2]])).reverse();
  }

  /** At each place, the water that a compression takes from the pores if the pressure stays. */
  squeezedBy(stress: Float64Array): Float64Array {
    const water = new Float64Array(this.size);
    this.elements.forEach(({ soil, line, height, places }, e) => {
      const whole = (stress[e] * height * soil.biot[2]) / soil.stiffness[2][2];
      places.forEach((place, i) => (water[place] += whole * line.weights[i]));
    });
    return water;
  }

  /** The displacement and pressure on the mesh's nodes, and the water gained by swelling and by compression. */
  read(pressure: Float64Array, stress: Float64Array): { u: Float64Array; p: Float64Array; gained: number[] } {
    const [u, p, gained] = [new Float64Array(this.site.U.size), new Float64Array(this.site.U.size), [0, 0]];
    this.elements.forEach(({ soil, line, height, places, nodes: [foot, middle, head] }, e) => {
      let [mean, half, centre] = [0, 0, 0];
      for (let i = 0; i < places.length; i++) {
        mean += line.weights[i] * pressure[places[i]];
        half += line.halfWeights[i] * pressure[places[i]];
        centre += line.atMiddle[i] * pressure[places[i]];
      }
      const [alpha, compliance] = [soil.biot[2], height / soil.stiffness[2][2]];
      u[middle] = u[foot] + compliance * (alpha * half - stress[e] / 2);
      u[head] = u[foot] + compliance * (alpha * mean - stress[e]);
      p[foot] = pressure[places[0]];
      p[middle] = centre;
      p[head] = pressure[places[places.length - 1]];
      gained[0] += alpha * (u[head] - u[foot]);
      gained[1] += soil.storage * height * mean;
    });
    return { u, p, gained };
  }

  /** Whether rate · M − H is positive definite on the free places, by elimination along the chain. */
  private exceedsEveryMode(rate: number, held: readonly number[]): boolean {
    let carried = 0;
    for (const { places, storage, flow } of this.elements) {
      const a = storage.map((row, i) => row.map((x, j) => rate * x - flow[i][j]));
      const last = places.length - 1;
      a[0][0] += carried;
      for (let k = 0; k < last; k++) {
        if (held.includes(places[k])) continue;
        if (!(a[k][k] > 0)) return false;
        for (let i = k + 1; i <= last; i++)
          for (let j = k + 1; j <= last; j++) a[i][j] -= (a[i][k] * a[k][j]) / a[k][k];
      }
      carried = a[last][last];
    }
    return carried > 0 || held.includes(this.size - 1);
  }

  /** The largest eigenvalue of M⁻¹ H, by bisection. */
  fastestDecay(held: readonly number[]): number {
    let low =
      this.elements.reduce((least, { flow, storage }) => Math.min(least, flow[0][0] / storage[0][0]), Infinity) / 4;
    let high = 2 * low;
    while (!this.exceedsEveryMode(high, held)) [low, high] = [high, 2 * high];
    while (high - low > 1e-7 * high) {
      const middle = (low + high) / 2;
      if (this.exceedsEveryMode(middle, held)) high = middle;
      else low = middle;
    }
    return high;
  }
}
