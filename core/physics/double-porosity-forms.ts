// The forms of double-porosity.ts, on the pressures of the pores and of the fractures one after the other.
import { lumpingGap } from '../fem/assembler.ts';
import { Numbering } from '../fem/constraints.ts';
import { gradient, scalar, strain } from '../fem/operands.ts';
import { Matrix, productOnce, type Renumbering } from '../linalg/matrix.ts';
import { type Scope, withScope } from '../linalg/scope.ts';
import { joinVectors } from '../linalg/solver.ts';
import { networksOf } from '../model/fractures.ts';
import { AXES } from '../model/quantities.ts';
import type { Soil, Stage } from '../model/types.ts';
import { lumpedStorage } from './consolidation.ts';
import { layerStorage } from './scales.ts';
import { lumped } from './seepage.ts';
import type { Site } from './site.ts';
import type { Drainage } from './supports.ts';

const BOTH = [0, 1];

/** A network that also bears the strain that the other's pressure causes, as when both pressures are equal. */
export function loadedNetworks(soil: Soil): Soil[] {
  const shared = (soil.biot[2] * (soil.fractures?.biot[2] ?? 0)) / soil.stiffness[2][2];
  return networksOf(soil).map((network) => ({ ...network, storage: network.storage + shared }));
}

export class DoubleForms {
  private readonly site: Site;
  private readonly stage: Stage;

  constructor(site: Site, stage: Stage) {
    [this.site, this.stage] = [site, stage];
  }

  private square(at: (i: number, j: number) => Matrix | undefined): Matrix {
    const sizes = BOTH.map(() => this.site.P.size);
    return Matrix.blocks(sizes, sizes, at);
  }

  private plainMass(weight: (soil: Soil, nodes: Int32Array) => number, scope: Scope): Matrix {
    return this.site.forms(scope, this.stage)(scalar(this.site.P), weight, scalar(this.site.P));
  }

  /** ∫ weight · p q in each network. */
  mass(weights: (soil: Soil) => readonly number[], scope: Scope): Matrix {
    return this.square((i, j) => (i === j ? this.plainMass((soil) => weights(soil)[i] ?? 0, scope) : undefined));
  }

  /** ∫ weight · p̄ q̄, with the pressure p̄ = p₁ + (α₂/α₁) p₂ that the skeleton feels. */
  skeletonMass(weight: (soil: Soil) => number, scope: Scope): Matrix {
    return this.square((i, j) => this.plainMass((soil) => weight(soil) * biotRatio(soil) ** (i + j), scope));
  }

  coupling(scope: Scope): Matrix {
    const { U, P, model } = this.site;
    const form = this.site.forms(scope, this.stage);
    return Matrix.blocks([U.size], [P.size, P.size], (_, j) =>
      form(strain(U, model.geometry), (soil) => networksOf(soil)[j]?.biot.map((alpha) => [alpha]) ?? 0, scalar(P)),
    );
  }

  /** Darcy's flow in each network, and the exchange between them. */
  flow(isLumped: boolean, scope: Scope): Matrix {
    const [form, gradQ] = [this.site.forms(scope, this.stage), gradient(this.site.P, this.site.model.geometry)];
    const consistent = this.plainMass(({ fractures }) => fractures?.exchange ?? 0, scope);
    const exchange = isLumped ? lumped(scope, consistent) : consistent;
    return this.square((i, j) =>
      i === j ? exchange.plus(form(gradQ, (soil) => networksOf(soil)[i]?.mobility ?? 0, gradQ)) : exchange.times(-1),
    );
  }

  /** The skeleton's storage is lumped across both networks, or smoothing one pressure would strain the other. */
  stabilisation(step: number, scope: Scope): Matrix {
    const axes = AXES[this.site.model.geometry];
    const largestStorage = (soil: Soil): number => Math.max(...axes.map((axis) => layerStorage(soil, axis)));
    return this.square((i, j) => {
      const weight = (soil: Soil, nodes: Int32Array): number => {
        const shares = loadedNetworks(soil).map(
          (own) => lumpedStorage(this.site, own, nodes, step) / largestStorage(own),
        );
        if (Math.max(i, j) >= shares.length) return 0;
        const skeleton = largestStorage({ ...soil, storage: 0 }) * biotRatio(soil) ** (i + j);
        return Math.sqrt(shares[i] * shares[j]) * (skeleton + (i === j ? networksOf(soil)[i].storage : 0));
      };
      return withScope((own) => lumpingGap(scope, this.plainMass(weight, own)));
    });
  }

  expellable(): Float64Array {
    const weights = (soil: Soil): number[] => loadedNetworks(soil).map((network) => layerStorage(network, 2));
    return withScope((own) => productOnce(this.mass(weights, own), new Float64Array(2 * this.site.P.size).fill(1)));
  }

  /** Both networks drain alike. Ground without fractures has one pressure, which both share where they meet it. */
  drainage({ numbering: one, held }: Drainage): Drainage & { parts: Renumbering[] } {
    const count = this.site.P.size;
    const isIntact = withScope((own) => {
      const intact = this.plainMass(({ fractures }) => Number(!fractures), own);
      return one.collect(productOnce(intact, new Float64Array(count).fill(1)));
    });
    const first = [...one.first];
    const second = Array.from(one.first, (place, unknown) =>
      isIntact[unknown] ? unknown : first.push(count + place) - 1,
    );
    const to = Int32Array.from([...one.to, ...one.to.map((unknown) => second[unknown] ?? -1)]);
    const nodeOf = Int32Array.from(first, (place) => this.site.P.nodes[place % count]);
    const part = (from: number, end: number): Renumbering => ({
      to: Int32Array.from(first, (_, unknown) => (unknown >= from && unknown < end ? unknown - from : -1)),
      size: end - from,
    });
    return {
      numbering: new Numbering(to, Int32Array.from(first), nodeOf),
      held: joinVectors([held, held]),
      parts: [part(0, one.size), part(one.size, first.length)],
    };
  }
}

export const biotRatio = ({ biot, fractures }: Soil): number =>
  fractures ? fractures.biot[2] / Math.min(...biot.slice(0, 3)) : 0;
