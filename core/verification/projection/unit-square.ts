// The mixture in a unit square, stepped by hand: a model file can neither load the water nor start from a velocity.
import { prepareAnalysis } from '../../analysis/prepare.ts';
import { cellStations, distanceOver, valueAt, volumeLoad } from '../../fem/cell-stations.ts';
import { scalar } from '../../fem/operands.ts';
import { type Scope, withScope } from '../../linalg/scope.ts';
import { addScaled, dot, useThreads } from '../../linalg/vector.ts';
import { parseModel } from '../../model/parse.ts';
import type { ModelInput } from '../../model/schema.ts';
import { quadraticForm } from '../../physics/mixture-balance.ts';
import { type Mixture, mixtureOf } from '../../physics/mixture-system.ts';
import type { Site } from '../../physics/site.ts';
import { Solves } from '../../schemes/solves.ts';
import type { State } from '../../schemes/system.ts';

/** Both Lamé constants and the water's viscosity are 1. */
export interface Square {
  readonly cells: number;
  readonly density: number;
  readonly mobility: number;
  readonly porosity?: number;
  readonly scheme: { id: string; incremental?: boolean; robin?: number };
  readonly duration: number;
  readonly steps: number;
  readonly isLeftFree?: boolean;
}

function modelOf({
  cells,
  density,
  mobility,
  porosity = 0.5,
  scheme,
  duration,
  steps,
  isLeftFree,
}: Square): ModelInput {
  const wall = { support: 'fixed', flow: 'sealed' } as const;
  return {
    format: 1,
    geometry: 'plane-strain',
    ground: {
      width: 1,
      divisions: cells,
      cells: 'tri6',
      layers: [{ material: 'mixture', thickness: 1, divisions: cells }],
    },
    materials: { mixture: { lambda: 1, G: 1, permeability: mobility, porosity, grainDensity: density } },
    water: { density, viscosity: 1, bulkModulus: 'incompressible' },
    boundaries: { top: wall, right: wall, left: isLeftFree ? { support: 'free' } : wall },
    stages: [{ analysis: 'dynamic', duration, steps }],
    method: { formulation: { id: 'incompressible-mixture', viscous: true }, scheme },
  };
}

interface Bench extends Mixture {
  readonly site: Site;
  readonly scope: Scope;
  march(z: Float64Array): Generator<State>;
}

export function onSquare<T>(square: Square, work: (bench: Bench) => T): T {
  const { site, model, families } = prepareAnalysis(parseModel(modelOf(square)));
  const size = square.duration / square.steps;
  useThreads(1);
  return withScope((scope) => {
    const mixture = mixtureOf(site, model.stages[0], model.water.viscosity, scope);
    function* march(z: Float64Array): Generator<State> {
      const integrator = families[0].scheme(mixture.system, new Solves(families[0].solver(scope)), scope);
      for (let step = 1, state: State = { time: 0, z }; step <= square.steps; step++)
        yield (state = integrator.step(state, { size, end: step * size }));
    }
    return work({ ...mixture, site, scope, march });
  });
}

const K = 2 * Math.PI;
type Shape = (X: number, Z: number) => number[];
const { sin, cos } = Math;
const swirl: Shape = (X, Z) => [sin(Z) * (cos(X) - 1), sin(X) * (1 - cos(Z))];
const laplacian: Shape = (X, Z) => [K * K * sin(Z) * (1 - 2 * cos(X)), K * K * sin(X) * (2 * cos(Z) - 1)];
const slope: Shape = (X, Z) => [K * cos(X) * sin(Z), K * sin(X) * cos(Z)];

export interface Manufactured {
  /** The L² error of the pressure at each step. */
  readonly pressureErrors: number[];
  /** The L² error of the water's last velocity, over its size. */
  readonly waterError: number;
  readonly u: Float64Array;
}

/** v = t φ V, w = t (1 − φ) V and p = t sin 2πx sin 2πz, with V the swirl and the loads of each step's end. */
export function manufactured(square: Square): Manufactured {
  const { density: rho, mobility, porosity: phi = 0.5, duration, steps } = square;
  return onSquare(square, ({ site, scope, system, march }) => {
    const { mesh, U, P } = site;
    const squareOf = quadraticForm(
      site.assembler.form(scope, scalar(P), () => 1, scalar(P)),
      scope,
    );
    const stations = [...cellStations(mesh, 6)];
    const [V, L, G] = [swirl, laplacian, slope].map((shape) =>
      volumeLoad(U, stations, ({ point: [x, z] }) => shape(K * x, K * z)),
    );
    const sum = (...factors: number[]): Float64Array =>
      [V, L, G].reduce((total, own, i) => addScaled(total, own, factors[i]), new Float64Array(U.size));
    const [inertia, drag] = [rho * phi * (1 - phi), (phi ** 2 * (1 - 2 * phi)) / mobility];
    system.load = (time, side) => {
      const t = side === 'after' ? time + duration / steps : time;
      return system.collect({
        v: sum(inertia - drag * t, (-phi * t * t) / 2, (1 - phi) * t),
        w: sum(inertia + drag * t, -phi * (1 - phi) * t, phi * t),
      });
    };
    // The square of the error, less the pressure's mean, is expanded so that no step needs the stations.
    const [volumes, exact] = [() => 1, (x: number, z: number) => sin(K * x) * sin(K * z)].map((of) =>
      volumeLoad(P, stations, ({ point: [x, z] }) => [of(x, z)]),
    );
    const pressureErrors = [];
    let last = system.leave(system.collect({}));
    for (const { z, time } of march(system.collect({}))) {
      last = system.leave(z);
      const { p } = last;
      pressureErrors.push(Math.sqrt(squareOf(p) - dot(volumes, p) ** 2 - 2 * time * dot(exact, p) + time ** 2 / 4));
    }
    const wanted = ([x, z]: readonly number[]): number[] =>
      swirl(K * x, K * z).map((own) => duration * (1 - phi) * own);
    const [error, size] = [last.w, new Float64Array(U.size)].map((w) =>
      distanceOver(stations, (at) => valueAt(U, w, at), wanted),
    );
    return { pressureErrors, waterError: error / size, u: last.u };
  });
}
