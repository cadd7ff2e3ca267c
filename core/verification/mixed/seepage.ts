// Steady seepage to p = cos πx cos πy sin πz in a unit box with sealed sides, as far as the geometry has x and y.
import { cellStations, distanceOver } from '../../fem/cell-stations.ts';
import { AXES } from '../../model/quantities.ts';
import type { Geometry, GroundCell } from '../../model/types.ts';
import { Sampler } from '../../results/sampler.ts';
import { type Check, orderOf, type VerificationCase, within } from '../check.ts';
import { solve } from '../solve.ts';

const { PI, sin, cos } = Math;

/** The pressure, and then the flux along each coordinate. */
function exactAt(point: readonly number[]): number[] {
  const factors = point.map((x, axis) =>
    axis === point.length - 1 ? [sin(PI * x), cos(PI * x)] : [cos(PI * x), -sin(PI * x)],
  );
  const derived = (along: number): number => factors.reduce((all, own, axis) => all * own[Number(axis === along)], 1);
  return [derived(-1), ...point.map((_, axis) => -PI * derived(axis))];
}

function errors(geometry: Geometry, cells: GroundCell, degree: number, count: number): number[] {
  const plan = AXES[geometry].slice(1).map(() => 1);
  const pressure = ['sin(pi * z)', 'cos(pi * x)', 'cos(pi * y)'].slice(0, plan.length + 1).join(' * ');
  const ring = geometry === 'axisymmetric' ? ' + pi * sin(pi * x) * sin(pi * z) / x' : '';
  const layers = [{ material: 'soil', thickness: 1, divisions: count }];
  const { frames, domain } = solve({
    format: 1,
    geometry,
    ground: { width: plan[0], length: plan[1], cells, divisions: plan.map(() => count), layers },
    materials: { soil: { E: 1e4, nu: 0.3, permeability: 1, biot: { alpha: 1, modulus: 1e4 } } },
    water: { viscosity: 1 },
    boundaries: { bottom: { flow: 'drained' } },
    stages: [{ duration: 1e3, steps: 1, loads: [{ source: `${plan.length + 1} * pi^2 * ${pressure}${ring}` }] }],
    output: { frames: 1 },
    method: { formulation: { id: 'u-q-p', degree, displacement: degree ? 'quadratic' : 'linear' } },
  });
  const [sampler, frame] = [new Sampler(domain), frames[frames.length - 1]];
  const distance = (from: number, to?: number): number =>
    distanceOver(
      cellStations(domain.mesh, 2 * degree + 2, geometry === 'axisymmetric'),
      ({ block, cell, at }) => {
        const { excessPressure, darcyFlux } = sampler.read(frame, block, cell, at);
        return [excessPressure, ...AXES[geometry].map((axis) => darcyFlux[axis])].slice(from, to);
      },
      (point) => exactAt(point).slice(from, to),
    );
  return [distance(0, 1), distance(1)];
}

const ELEMENTS: [Geometry, GroundCell, degrees: number[]][] = [
  ['column', 'line3', [0, 1]],
  ['plane-strain', 'quad8', [0, 1]],
  ['plane-strain', 'tri6', [0]],
  ['axisymmetric', 'quad9', [0, 1]],
  ['axisymmetric', 'tri6', [0]],
  ['3d', 'hex20', [0, 1]],
  ['3d', 'tet10', [0]],
];

function orders(geometry: Geometry, cells: GroundCell, degree: number): Check[] {
  const [coarse, fine] = (geometry === '3d' ? [3, 6] : [6, 12]).map((count) => errors(geometry, cells, degree, count));
  // On a line, the flux of RT0 is a complete linear function.
  const wanted = [degree + 1, geometry === 'column' ? 2 : degree + 1];
  return ['pressure', 'flux'].map((name, i) =>
    within(
      `${geometry}, ${cells}, RT${degree}: order of the ${name}`,
      orderOf([coarse[i], fine[i]]),
      wanted[i],
      '',
      0.1,
    ),
  );
}

export const MIXED_SEEPAGE = [false, true].map((is3d): VerificationCase => ({
  id: `mixed-orders${is3d ? '-3d' : ''}`,
  title: `Order of the pressure and the flux of each mixed element in ${is3d ? 'three' : 'one and two'} dimensions`,
  reference: 'A manufactured steady seepage',
  isLong: is3d,
  run: () =>
    ELEMENTS.filter(([geometry]) => (geometry === '3d') === is3d).flatMap(([geometry, cells, degrees]) =>
      degrees.flatMap((degree) => orders(geometry, cells, degree)),
    ),
}));
