// Ground with soft clay in it: the state at each quadrature point, and the forces and flow that follow from it.
import { activeRows, gradient, type Operand, scalar, strain } from '../fem/operands.ts';
import { QuadraturePoints } from '../fem/quadrature-points.ts';
import { type Matrix, multiply, type Product } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import { addScaled, norm } from '../linalg/vector.ts';
import { preconsolidationAt } from '../model/clay.ts';
import { AXES } from '../model/quantities.ts';
import type { Soil, Stage } from '../model/types.ts';
import { restRatios, verticalStressAtRest } from '../results/at-rest.ts';
import type { Law } from '../schemes/system.ts';
import { camClay, compressColumn, criticalRatio, type Point, surfaceThrough } from './clay-laws.ts';
import type { ConstrainedSystem } from './constrained-system.ts';
import { lumped, uptakeOf } from './seepage.ts';
import { isPresent, type Site } from './site.ts';
import type { PointStates } from './solution.ts';

export class SoftGround {
  private readonly site: Site;
  private readonly stage: Stage;
  private readonly points: QuadraturePoints;
  private readonly epsilon: Operand;
  private readonly rows: readonly number[];
  private readonly soils: readonly Soil[];
  private readonly toStrains: Product;
  private readonly toForces: Product;
  private readonly initial: PointStates;

  constructor(site: Site, stage: Stage, scope: Scope) {
    [this.site, this.stage] = [site, stage];
    this.points = new QuadraturePoints(site.mesh, site.isAxisymmetric);
    this.epsilon = strain(site.U, site.model.geometry);
    this.rows = activeRows(this.epsilon);
    this.soils = this.points.regions.map((region) => site.model.soils[region]);
    const sampling = this.points.sampling(scope, this.epsilon);
    [this.toStrains, this.toForces] = [sampling.compile(scope), sampling.transposed().compile(scope)];
    this.initial = this.beforeLoading();
  }

  private beforeLoading(): PointStates {
    const [{ count, elevations }, { initial }, m] = [this.points, this.site.domain, this.rows.length];
    const [stresses, strains, tangents, hardening, rates] = [6, m, m * m, 1, 1].map(
      (each) => new Float64Array(count * each),
    );
    this.soils.forEach((soil, i) => {
      const vertical = initial ? verticalStressAtRest(initial, soil, elevations[i]) : 0;
      const [now, past, K0] = [
        restRatios(soil).map((ratio) => -ratio * vertical),
        preconsolidationAt(soil, vertical),
        1 - (soil.friction ?? 0),
      ];
      stresses.set(now, 6 * i);
      // Normally consolidated clay lies on its yield surface; other clay was once at rest under its past stress.
      const states = past > vertical ? [now, [-K0 * past, -K0 * past, -past, 0, 0, 0]] : [now];
      hardening[i] =
        m === 1 || !soil.clay ? past : Math.max(...states.map((stress) => surfaceThrough(stress, criticalRatio(soil))));
    });
    return this.update({ stresses, strains, tangents, hardening, rates }, strains, 0);
  }

  atRest(): PointStates {
    return this.initial;
  }

  withCornerStresses(states: PointStates): PointStates {
    return { ...states, cornerStresses: this.points.atCorners(states.stresses) };
  }

  private update(old: PointStates, strains: Float64Array, duration: number): PointStates {
    const [{ rows }, m] = [this, this.rows.length];
    const [stresses, hardening, rates, tangents] = [
      old.stresses.slice(),
      old.hardening.slice(),
      old.rates.slice(),
      new Float64Array(old.tangents.length),
    ];
    const [point, change]: [Point, Float64Array] = [
      { stress: new Float64Array(6), tangent: new Float64Array(36), hardening: 0 },
      new Float64Array(6),
    ];
    this.soils.forEach((soil, i) => {
      if (!isPresent(soil, this.stage.index)) return;
      for (let k = 0; k < m; k++) change[rows[k]] = strains[i * m + k] - old.strains[i * m + k];
      for (let k = 0; k < 6; k++) point.stress[k] = stresses[6 * i + k];
      point.hardening = hardening[i];
      if (soil.clay && m === 1) compressColumn(soil.clay, soil.clay.nu / (1 - soil.clay.nu), point, change, duration);
      else if (soil.clay) camClay(soil.clay, criticalRatio(soil), point, change);
      else {
        for (let k = 0; k < 36; k++)
          point.stress[Math.floor(k / 6)] +=
            (point.tangent[k] = soil.stiffness[Math.floor(k / 6)][k % 6]) * change[k % 6];
      }
      stresses.set(point.stress, 6 * i);
      hardening[i] = point.hardening;
      rates[i] = duration > 0 ? (change[0] + change[1] + change[2]) / duration : 0;
      for (let a = 0; a < m; a++)
        for (let b = 0; b < m; b++) tangents[(i * m + a) * m + b] = point.tangent[6 * rows[a] + rows[b]];
    });
    return { stresses, strains, tangents, hardening, rates };
  }

  /** The last tangents carried on in a straight line. Cells that have since been dug away have none. */
  private guess(old: PointStates, strains: Float64Array): PointStates {
    const [{ rows }, m, stresses, tangents] = [this, this.rows.length, old.stresses.slice(), old.tangents.slice()];
    this.soils.forEach((soil, i) => {
      if (!isPresent(soil, this.stage.index)) tangents.fill(0, i * m * m, (i + 1) * m * m);
      for (let a = 0; a < m; a++) {
        for (let b = 0; b < m; b++)
          stresses[6 * i + rows[a]] += tangents[(i * m + a) * m + b] * (strains[i * m + b] - old.strains[i * m + b]);
      }
    });
    return { ...old, stresses, tangents };
  }

  /** The nodal forces of the stresses less `from`. */
  private forces(stresses: Float64Array, from?: Float64Array): Float64Array {
    const [{ rows }, m] = [this, this.rows.length];
    const weighted = new Float64Array(m * this.points.count);
    this.soils.forEach((soil, i) => {
      const volume = isPresent(soil, this.stage.index) ? this.points.volumes[i] : 0;
      for (let a = 0; a < m; a++)
        weighted[i * m + a] = volume * (stresses[6 * i + rows[a]] - (from?.[6 * i + rows[a]] ?? 0));
    });
    return multiply(this.toForces, this.site.U.size, weighted);
  }

  /** The permeability of a step is that of the void ratio foreseen for its middle, so the step's flow is linear. */
  private flow({ strains, rates }: PointStates, duration: number, scope: Scope): Matrix {
    const [{ P, model }, m] = [this.site, this.rows.length];
    const axes = AXES[model.geometry];
    const [mobilities, uptakes] = [axes.length ** 2, 1].map((each) => new Float64Array(each * this.points.count));
    this.soils.forEach((soil, i) => {
      if (!isPresent(soil, this.stage.index)) return;
      const dilation = this.rows.reduce((sum, row, k) => sum + (row < 3 ? strains[i * m + k] : 0), 0);
      const clogging = soil.clay?.clogging ?? 0;
      const share = Math.exp(clogging * dilation + Math.max(-0.2, Math.min(0.2, (clogging * rates[i] * duration) / 2)));
      axes.forEach((a, j) =>
        axes.forEach((b, k) => (mobilities[(i * axes.length + j) * axes.length + k] = share * soil.mobility[a][b])),
      );
      uptakes[i] = share * uptakeOf(soil, this.stage.index);
    });
    const darcy = this.points.form(scope, gradient(P, model.geometry), mobilities);
    return this.stage.drains.length > 0
      ? darcy.plus(lumped(scope, this.points.form(scope, scalar(P), uptakes)))
      : darcy;
  }

  lawOn(system: ConstrainedSystem, flows: boolean): Law {
    const forceScale = norm(this.forces(this.initial.stresses));
    return (from, { size, end }, scope) => {
      const start = from.memory as PointStates;
      const flow = { p: { p: flows ? this.flow(start, size, scope) : undefined } };
      const strainsOf = (z: Float64Array): Float64Array =>
        multiply(this.toStrains, start.strains.length, system.leave(z, end, size === 0 ? 'after' : 'before').u);
      // What a prescribed displacement adds at once, before anything else has moved.
      const imposed = addScaled(strainsOf(from.z), start.strains, -1);
      return {
        stiffness: system.constrain(flow),
        load: system.loadThrough(flow),
        forceScale,
        respond: (z, memory, share, isGuess) => {
          const strains = addScaled(strainsOf(z), imposed, share - 1);
          const states = isGuess
            ? this.guess(memory as PointStates, strains)
            : this.update(memory as PointStates, strains, size);
          return {
            forces: system.collect({ u: this.forces(states.stresses, this.initial.stresses) }),
            memory: states,
            tangent: (owner) => system.constrain({ u: { u: this.points.form(owner, this.epsilon, states.tangents) } }),
          };
        },
      };
    };
  }
}
