// Biot's consolidation with the total pressure ξ = α p − λ div u as a third field (Oyarzúa and Ruiz-Baier 2016):
//   −div(2 G ε(u) − ξ I) = f                         A u − Bᵀ ξ = f
//   div u + (ξ − α p)/λ = 0                          −B u − M ξ + C p = 0
//   (c₀ + α²/λ) p′ − (α/λ) ξ′ − div(κ ∇p) = g        −Cᵀ ξ′ + (S + N) p′ + H p = g
// No term grows with λ, so nothing locks as ν nears a half. (S + N) p − Cᵀ ξ is the water content η = c₀ p + α div u.
import { lumpingGap } from '../fem/assembler.ts';
import type { Numbering } from '../fem/constraints.ts';
import { gradient, scalar, strain } from '../fem/operands.ts';
import { Matrix } from '../linalg/matrix.ts';
import { type Scope, withScope } from '../linalg/scope.ts';
import { joinVectors } from '../linalg/solver.ts';
import type { TotalPressureOperators } from '../linalg/total-pressure-operators.ts';
import { boundsOf } from '../mesh/mesh.ts';
import { totalModuli } from '../model/total-moduli.ts';
import type { Soil, Stage } from '../model/types.ts';
import { lumpedStorage } from './consolidation.ts';
import type { NodalEquations } from './constrained-system.ts';
import type { WaterContent } from './fluid-balance.ts';
import { layerStorage } from './scales.ts';
import { lumped, uptakeOf } from './seepage.ts';
import type { Elements } from './total-pressure-elements.ts';

/** Without flow or storage a pivot can be zero. This share of a cell's storage, as a diffusion, prevents that. */
const PIVOT_GUARD = 1e-6;

export class TotalPressureForms {
  readonly A: Matrix;
  readonly B: Matrix;
  readonly M: Matrix;
  readonly C: Matrix;
  readonly N: Matrix;
  readonly S: Matrix;
  readonly H: Matrix;
  private readonly elements: Elements;
  private readonly stage: Stage;

  constructor(elements: Elements, stage: Stage, scope: Scope) {
    [this.elements, this.stage] = [elements, stage];
    const { site, Xi, pressureDegree, membranes } = elements;
    const [form, { geometry }] = [site.forms(scope, stage), site.model];
    const [epsilon, phi, q, gradQ] = [strain(site.U, geometry), scalar(Xi), scalar(site.P), gradient(site.P, geometry)];
    const over = (soil: Soil): number => totalModuli(soil).alpha / totalModuli(soil).lambda;
    const drains = form(q, (soil) => uptakeOf(soil, stage.index), q);
    this.A = form(epsilon, (soil) => totalModuli(soil).rest, epsilon);
    this.B = form(phi, (soil) => [totalModuli(soil).n], epsilon);
    this.M = form(phi, (soil) => 1 / totalModuli(soil).lambda, phi);
    this.C = form(phi, over, q);
    this.N = form(q, (soil) => totalModuli(soil).alpha * over(soil), q);
    this.S = form(q, (soil) => soil.storage, q);
    this.H = form(gradQ, (soil) => soil.mobility, gradQ)
      .plus(pressureDegree === 1 ? lumped(scope, drains) : drains)
      .plus(membranes?.leakage(scope));
  }

  /** S with what keeps the pressure from swinging, for steps of a size; nothing stands for no flow at all. */
  storage(step: number | undefined, scope: Scope): Matrix {
    const [{ site, usual, stabilised }, { stage, S }] = [this.elements, this];
    if (stabilised) {
      const share = (soil: Soil, nodes: Int32Array): number => lumpedStorage(usual, soil, nodes, step ?? 0);
      return S.plus(
        withScope((own) => lumpingGap(scope, site.forms(own, stage)(scalar(site.P), share, scalar(site.P)))),
      );
    }
    if (step !== undefined) return S;
    const gradQ = gradient(site.P, site.model.geometry);
    const guard = (soil: Soil, nodes: Int32Array): number[][] => {
      const { low, high } = boundsOf(site.mesh, nodes);
      const squares = [0, 0, 0];
      for (const [axis, , derivative] of gradQ.entries)
        squares[axis] = (high[derivative - 1] - low[derivative - 1]) ** 2;
      return squares.map((square, i) =>
        squares.map((_, j) => (i === j ? PIVOT_GUARD * layerStorage(soil, i) * square : 0)),
      );
    };
    return S.plus(site.forms(scope, stage)(gradQ, guard, gradQ));
  }

  /** On all nodal values, but for the operators, which are on the unknowns. */
  /** A balance knows the pore volume by a field u. Here that is α div u = (α/λ)(α p − ξ), of both pressures. */
  water(storage: Matrix): Omit<WaterContent, 'expellable'> {
    const { C, N } = this;
    const volume = Matrix.blocks([N.rows], [C.rows, N.rows], (_, j) => [C.transposed().times(-1), N][j]);
    return {
      content: { u: volume, p: storage },
      counted: ({ xi, pore }) => ({ u: joinVectors([xi, pore]), p: pore }),
    };
  }

  equations(
    storage: Matrix,
    flows: boolean,
    { motion, total }: { motion: Numbering; total: Numbering },
  ): Pick<NodalEquations, 'mass' | 'stiffness' | 'symmetric'> & { operators: TotalPressureOperators } {
    const [{ A, B, M, C, N, H, stage }, { site, Xi }] = [this, this.elements];
    return {
      mass: { p: { xi: C.transposed().times(-1), p: storage.plus(N) } },
      stiffness: {
        u: { u: A, xi: B.transposed().times(-1) },
        xi: { u: B.times(-1), xi: M.times(-1), p: C },
        p: { p: flows ? H : undefined },
      },
      symmetric: true,
      operators: {
        motionOf: (unknown) => {
          const [value, d] = [motion.first[unknown], site.U.components];
          return { point: site.U.pointOf(Math.floor(value / d)), axis: value % d };
        },
        totalPressureMass: (weight, scope) =>
          site.forms(scope, stage)(scalar(Xi), weight, scalar(Xi)).renumbered(total, total),
      },
    };
  }
}
