// Stokes flow (velocity v, pressure p_F) over Biot's ground in u, ξ and p (Boon, Hornkjøl, Kuchta, Mardal and
// Ruiz-Baier 2022). The ground's forms are those of total-pressure-forms.ts. On the bed, with n out of the water:
//   (v − u′) · n = −κ ∇p · n,   −n · σ_F n = p,   −t · σ_F n = β (v − u′) · t with β = slip · μ / √permeability,
// and the tractions of the two sides agree. With T = ∫ β v_t · w_t and E = ∫ q v · n over the bed:
//   V v − Dᵀ p_F + T (v − u′) + Eᵀ p = f_F          V = ∫ 2 μ ε(v) : ε(w)
//   A u − Bᵀ ξ − T (v − u′) − Eᵀ p = f
//   D v + W p_F′ = 0                                 D = ∫ q div v,  W = ∫ p_F q / K_water
//   −B u − M ξ + C p = 0
//   (S + N) p′ − Cᵀ ξ′ + H p − E (v − u′) = g
import type { Numbering } from '../fem/constraints.ts';
import { pressureForces } from '../fem/facet-loads.ts';
import type { Station } from '../fem/facet-stations.ts';
import { gradient, scalar, strain } from '../fem/operands.ts';
import type { FieldSpace } from '../fem/space.ts';
import { alongSurface, surfaceForm, weighted } from '../fem/surface-forms.ts';
import type { BedOperators } from '../linalg/bed-preconditioner.ts';
import { inverseRoot } from '../linalg/inverse-root.ts';
import { Matrix, productOnce, type Renumbering } from '../linalg/matrix.ts';
import { type Scope, withScope } from '../linalg/scope.ts';
import { oneInEachColumn } from '../linalg/single-entries.ts';
import { addScaled } from '../linalg/vector.ts';
import { nodesOfFacets } from '../mesh/facets.ts';
import { boundsOf, nodeCount } from '../mesh/mesh.ts';
import { apply, diagonal, dot, multiply, pick, symmetricFunction, tabulate } from '../model/dense.ts';
import { SolveError } from '../model/errors.ts';
import { AXES } from '../model/quantities.ts';
import { VOIGT_IDENTITY } from '../model/tensors.ts';
import { totalModuli } from '../model/total-moduli.ts';
import type { Rows, Stage } from '../model/types.ts';
import type { NodalEquations } from './constrained-system.ts';
import type { WaterElements } from './free-water-elements.ts';
import { freeRigidMotion } from './rigid-motions.ts';
import { TotalPressureForms } from './total-pressure-forms.ts';

/** The pivots of p_F could be zero. This share of h²/μ, as a diffusion of its change in a step, prevents that. */
const PIVOT_GUARD = 1e-8;
/** The fractional block is dense. */
const MOST_BED_NODES = 3000;

/** From values at all nodes of the mesh to those of a field. */
function fromNodes({ mesh, nodes, components, size }: FieldSpace): Renumbering {
  const to = new Int32Array(nodeCount(mesh) * components).fill(-1);
  for (let i = 0; i < size; i++) to[nodes[Math.floor(i / components)] * components + (i % components)] = i;
  return { to, size };
}

/** One over the root of the permeability along the bed, as a tensor that has no part across it. */
function roughness(permeability: Rows, n: readonly number[]): Rows {
  const along = tabulate(n.length, n.length, (i, j) => Number(i === j) - n[i] * n[j]);
  const across = dot(n, apply(permeability, n));
  const regular = multiply(along, multiply(permeability, along)).map((row, i) =>
    row.map((x, j) => x + across * n[i] * n[j]),
  );
  return multiply(
    along,
    symmetricFunction(regular, (value) => 1 / Math.sqrt(value)),
  );
}

/**
 * A uniform pressure must move no water. Cells that share a matrix miss that by many times round-off, which under a
 * few kPa drives currents faster than seepage. So D takes up what it lacks of ∫ div v = ∮ v · n.
 */
function balanced({ water, outline }: WaterElements, D: Matrix, E: Matrix, scope: Scope): Matrix {
  const [{ U, P, mesh }, rows] = [water, new Int32Array(D.columns)];
  const [inside, onBed] = [D, E].map((own) => productOnce(own.transposed(), new Float64Array(own.rows).fill(1)));
  const onOutline = pressureForces(U, water.stations(outline), () => -1);
  const lacking = addScaled(addScaled(onBed, onOutline), inside, -1);
  mesh.blocks.forEach(({ regions }, block) => {
    const [own, corners] = [U.indices(block), P.indices(block)];
    const [perCell, cornersPerCell] = [own, corners].map(({ length }) => length / regions.length);
    own.forEach((value, i) => value >= 0 && (rows[value] = corners[Math.floor(i / perCell) * cornersPerCell]));
  });
  return D.plus(oneInEachColumn(scope, D.rows, rows, lacking));
}

export class FreeWaterForms {
  readonly ground: TotalPressureForms;
  /** E, on the water's velocity and on the ground's. */
  readonly crossing: { readonly v: Matrix; readonly u: Matrix };
  readonly equations: Pick<NodalEquations, 'mass' | 'stiffness' | 'symmetric'>;
  private readonly elements: WaterElements;
  private readonly stage: Stage;
  private readonly scope: Scope;
  private readonly stations: readonly Station[];

  constructor(elements: WaterElements, stage: Stage, scope: Scope) {
    [this.elements, this.stage, this.scope] = [elements, stage, scope];
    const [{ water, bed }, { site }] = [elements, elements.ground];
    const [{ geometry }, { viscosity, compressibility }, d] = [site.model, site.model.water, site.mesh.dimension];
    const [form, rate, q] = [site.forms(scope, stage), strain(water.U, geometry), scalar(water.P)];
    const V = form(rate, () => diagonal([2, 2, 2, 1, 1, 1].map((x) => x * viscosity)), rate);

    const reachOf = new Map(bed.flatMap((reach) => [...site.stations(reach.facets)].map((at) => [at, reach] as const)));
    this.stations = [...reachOf.keys()];
    const friction = weighted((n, station) => {
      const { slip, soil } = reachOf.get(station) ?? bed[0];
      return roughness(pick(soil.mobility, AXES[geometry]), n).map((row) =>
        row.map((x) => x * slip * Math.sqrt(viscosity)),
      );
    });
    const T = surfaceForm(scope, site.mesh, this.stations, [d, d], friction);
    const E = surfaceForm(
      scope,
      site.mesh,
      this.stations,
      [1, d],
      weighted((n) => [n]),
    );
    const [v, u, p] = [water.U, site.U, site.P].map(fromNodes);
    const [Ev, Eu, Tvu] = [E.renumbered(p, v), E.renumbered(p, u), T.renumbered(v, u).times(-1)];
    const D = balanced(
      elements,
      form(q, () => [VOIGT_IDENTITY], rate),
      Ev,
      scope,
    );
    const { A, B, M, C, N, S, H } = (this.ground = new TotalPressureForms(elements.ground, stage, scope));
    this.crossing = { v: Ev, u: Eu };
    this.equations = {
      mass: {
        v: { u: Tvu },
        u: { u: T.renumbered(u, u) },
        pf: { pf: form(q, () => compressibility, q) },
        p: { u: Eu, xi: C.transposed().times(-1), p: S.plus(N) },
      },
      stiffness: {
        v: { v: V.plus(T.renumbered(v, v)), pf: D.transposed().times(-1), p: Ev.transposed() },
        u: { v: Tvu.transposed(), u: A, xi: B.transposed().times(-1), p: Eu.transposed().times(-1) },
        pf: { v: D },
        xi: { u: B.times(-1), xi: M.times(-1), p: C },
        p: { v: Ev.times(-1), p: H },
      },
      symmetric: false,
    };
  }

  /** ∫ q (−Δ + 1/L²)^(−1/2) p over the bed, whose size is L. With `holdsEnds`, its modes vanish at fixed walls. */
  private fractional(holdsEnds: boolean): Matrix {
    const [{ water, bed }, { scope, stations }] = [this.elements, this];
    const { mesh } = water;
    const walls = Object.entries(this.stage.boundaries).filter(([, { support }]) => holdsEnds && support === 'fixed');
    const ends = new Set(nodesOfFacets(walls.flatMap(([name]) => mesh.boundaries[name])));
    const nodes = Int32Array.from(nodesOfFacets(bed.flatMap(({ facets }) => facets)));
    if (nodes.length > MOST_BED_NODES) {
      throw new SolveError(
        `the bed has ${nodes.length} nodes, and the fractional preconditioner takes ${MOST_BED_NODES}. Use the direct solver.`,
      );
    }
    const own = { to: new Int32Array(nodeCount(mesh)).fill(-1), size: nodes.length };
    nodes.forEach((node, i) => (own.to[node] = i));
    const nodeOf = nodes.filter((node) => !ends.has(node));
    let size = 0;
    const free = { name: 'bed', to: nodes.map((node) => (ends.has(node) ? -1 : size++)), nodeOf, size };
    const least = boundsOf(mesh, nodes).size ** -2;
    const values = withScope((temporary) => {
      const [mass, laplacian] = [weighted(() => [[1]]), alongSurface(mesh)].map((integrand) =>
        surfaceForm(temporary, mesh, stations, [1, 1], integrand).renumbered(own, own),
      );
      return inverseRoot(laplacian.plus(mass, least), mass, free, least);
    });
    const P = fromNodes(this.elements.ground.site.P);
    const places = { to: nodes.map((node) => P.to[node]), size: P.size };
    return Matrix.dense(scope, values).renumbered(places, places);
  }

  /** On a stage's unknowns. */
  operators({ v, pf, xi, p }: Readonly<Record<string, Numbering>>): Omit<BedOperators, 'step'> & { guard: Matrix } {
    const [{ water, ground, bed }, { scope, stage, stations }] = [this.elements, this];
    const [{ mesh, model }, form] = [water, ground.site.forms(scope, stage)];
    const [{ viscosity }, q, gradQ] = [model.water, scalar(water.P), gradient(water.P, model.geometry)];
    const guard = (_: unknown, nodes: Int32Array): number => {
      const { low, high } = boundsOf(mesh, nodes);
      return (PIVOT_GUARD * Math.min(...high.map((x, axis) => x - low[axis])) ** 2) / viscosity;
    };
    const [velocity, d, known] = [fromNodes(water.U), mesh.dimension, new Map<boolean, Matrix>()];
    const spring = (2 * viscosity) / boundsOf(mesh).size;
    const across = weighted((n) => tabulate(d, d, (i, j) => spring * n[i] * n[j]));
    return {
      guard: form(gradQ, guard, gradQ).renumbered(pf, pf),
      waterMass: form(q, () => 1 / (2 * viscosity), q).renumbered(pf, pf),
      totalMass: form(scalar(ground.Xi), (soil) => 1 / (2 * totalModuli(soil).G), scalar(ground.Xi)).renumbered(xi, xi),
      anchor:
        freeRigidMotion(water, v, []) === undefined
          ? undefined
          : surfaceForm(scope, mesh, stations, [d, d], across).renumbered(velocity, velocity).renumbered(v, v),
      viscosity,
      shearModulus: bed.reduce((least, { soil }) => Math.min(least, totalModuli(soil).G), Infinity),
      fractional: (holdsEnds) => {
        const matrix = known.get(holdsEnds) ?? this.fractional(holdsEnds).renumbered(p, p);
        known.set(holdsEnds, matrix);
        return matrix;
      },
    };
  }
}
