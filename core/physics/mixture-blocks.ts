// A mixture of incompressible grains and water (Barré, Grandmont and Moireau 2024), in displacement u, its velocity v,
// the water's own velocity w and excess pressure p. Tension is positive, κ is the mobility and D = φ² κ⁻¹ the friction:
//   ρ_s (1 − φ) v′ − div C ε(u)       − D (w − v) + (1 − φ) ∇p = f
//   ρ_f φ w′       − div 2 φ μ ε(w)   + D (w − v) + φ ∇p       = 0
//   div((1 − φ) v + φ w) = source
// The last is taken as ∫ q div v − φ (w − v) · ∇q, and its transpose gives the pressure's forces. So a face is sealed
// unless p is held there, and a load is a total stress, which on a drained face the skeleton carries.
import { facetLoad, facetMass } from '../fem/facet-loads.ts';
import { MiniSpace } from '../fem/mini.ts';
import { gradient, scalar, strain, vector } from '../fem/operands.ts';
import type { Matrix } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import type { Blocks } from '../linalg/solver.ts';
import { diagonal, scale } from '../model/dense.ts';
import { faceLoads } from '../model/loads.ts';
import { sealedFreeFaces } from '../model/mixture.ts';
import { AXES } from '../model/quantities.ts';
import type { Soil, Stage } from '../model/types.ts';
import type { Timed } from './constrained-system.ts';
import type { AnySite } from './site.ts';
import { type HeavySoil, resistance } from './wave-blocks.ts';

export interface MixtureBlocks {
  readonly mass: Blocks;
  readonly stiffness: Blocks;
  readonly elastic: Matrix;
  readonly friction: Matrix;
  readonly viscous: Matrix;
  /** ∫ q div v */
  readonly dilation: Matrix;
  /** The G of each velocity and the L of the pressure, in the column of p. */
  readonly projection: Blocks;
}

export function mixtureBlocks(site: AnySite, stage: Stage, viscosity: number, scope: Scope): MixtureBlocks {
  const [{ geometry, water }, form] = [site.model, site.forms(scope, stage)];
  const [psi, epsilon, gradQ] = [vector(site.U, geometry), strain(site.U, geometry), gradient(site.P, geometry)];
  const phi = (soil: Soil): number => (soil as HeavySoil).porosity;
  const solid = (soil: Soil): number => (soil as HeavySoil).density - phi(soil) * water.density;

  const elastic = form(epsilon, (soil) => soil.stiffness, epsilon);
  const friction = form(psi, (soil) => scale(resistance(soil, AXES[geometry]), phi(soil) ** 2), psi);
  const viscous = form(epsilon, (soil) => scale(diagonal([2, 2, 2, 1, 1, 1]), phi(soil) * viscosity), epsilon);
  const dilation = form(scalar(site.P), (soil) => [soil.biot], epsilon);
  const onWater = form(psi, phi, gradQ);
  const onSkeleton = dilation.transposed().plus(onWater).times(-1);
  return {
    ...{ elastic, friction, viscous, dilation },
    mass: { v: { v: form(psi, solid, psi) }, w: { w: form(psi, (soil) => phi(soil) * water.density, psi) } },
    stiffness: {
      v: { u: elastic, v: friction, w: friction.times(-1), p: onSkeleton },
      w: { v: friction.times(-1), w: friction.plus(viscous), p: onWater },
      p: { v: onSkeleton.transposed().times(-1), w: onWater.transposed().times(-1) },
    },
    projection: {
      v: { p: form(psi, (soil) => 1 - phi(soil), gradQ) },
      w: { p: onWater },
      p: { p: form(gradQ, (soil) => (1 - phi(soil)) ** 2 / solid(soil) + phi(soil) / water.density, gradQ) },
    },
  };
}

export interface SkinForms {
  readonly mass: Matrix;
  /** What each place of the pressure stands for. */
  readonly areas: Float64Array;
  /** Each load's mean pressure over those areas. */
  readonly pressures: readonly { readonly values: Float64Array; readonly factor: Timed['factor'] }[];
}

/** Of the sealed faces that move, if there are any. */
export function skinForms(site: AnySite, stage: Stage, scope: Scope): SkinForms | undefined {
  const [{ U, P }, { boundaries }, names] = [site, site.faces(stage), sealedFreeFaces(stage)];
  const stations = [...site.stations(names.flatMap((name) => boundaries[name]))];
  if (stations.length === 0) return undefined;
  const areas = facetLoad(P, stations, ({ area }) => [Math.hypot(...area)]);
  const pressures = faceLoads(stage.loads).flatMap((load) => {
    if (load.kind !== 'pressure' || load.profile || 'elevation' in load.on) return [];
    const facets = load.on.flatMap((name) => (names.includes(name) ? boundaries[name] : []));
    const forces = facetLoad(P, site.stations(facets, load), ({ area }) => [load.amount * Math.hypot(...area)]);
    return { values: forces.map((force, i) => force && force / areas[i]), factor: load.history.at };
  });
  const own = U instanceof MiniSpace ? U.linearStations(stations) : stations;
  return { areas, pressures, mass: facetMass(scope, U, own, () => diagonal([1, 1, 1])) };
}
