// The smooth solution of Boon and others (2022), with every constant 1. What it leaves over in each equation, on each
// boundary and in each condition on the bed is a load, found here from the strong form by central differences.
import { cellStations, distanceOver, gradientAt, valueAt, volumeLoad } from '../../fem/cell-stations.ts';
import { facetLoad } from '../../fem/facet-loads.ts';
import type { FieldSpace } from '../../fem/space.ts';
import { withScope } from '../../linalg/scope.ts';
import { addScaled } from '../../linalg/vector.ts';
import { apply, dot, tabulate } from '../../model/dense.ts';
import type { Rows } from '../../model/types.ts';
import type { AnySite } from '../../physics/site.ts';
import { bedEuler } from '../../schemes/bed-euler.ts';
import { atLeast, type Check, orderOf, type VerificationCase, within } from '../check.ts';
import { directSolves } from '../march.ts';
import { benchSystem, halvedSquare } from './bench.ts';

type Field = (point: readonly number[]) => readonly number[];
/** For each component, what flows along each coordinate. */
type Flux = (point: readonly number[]) => Rows;

const { sin, cos, exp, PI } = Math;
const v: Field = ([x, y]) => [cos(PI * x) * sin(PI * y), -sin(PI * x) * cos(PI * y)];
const pf: Field = ([x, y]) => [exp(x * y) + cos(PI * x) * cos(PI * y)];
const u: Field = ([x, y]) => [v([x, y])[0] + y * (x - 0.5), v([x, y])[1]];
const p: Field = ([x, y]) => [cos(PI * (x * x + y * y))];
const xi: Field = (point) => [p(point)[0] - point[1]];

const NUDGE = 1e-4;
const slope = (field: Field, point: readonly number[], axis: number): number[] => {
  const [after, before] = [NUDGE, -NUDGE].map((by) => field(point.with(axis, point[axis] + by)));
  return after.map((own, c) => (own - before[c]) / (2 * NUDGE));
};
const gradientOf =
  (field: Field): Flux =>
  (point) => {
    const alongY = slope(field, point, 1);
    return slope(field, point, 0).map((alongX, c) => [alongX, alongY[c]]);
  };
const stressOf =
  (motion: Field, pressure: Field): Flux =>
  (point) => {
    const [g, [own]] = [gradientOf(motion)(point), pressure(point)];
    return tabulate(2, 2, (i, j) => g[i][j] + g[j][i] - (i === j ? own : 0));
  };
const divergence = (flux: Flux, point: readonly number[]): number[] => {
  const [x, y] = [0, 1].map((axis) => slope((at) => flux(at).map((row) => row[axis]), point, axis));
  return x.map((own, c) => own + y[c]);
};

function errorsOn(cells: number): Record<string, number> {
  const elements = halvedSquare(cells, 'open');
  const [{ water, bed }, { site, Xi }] = [elements, elements.ground];
  const all = [...cellStations(site.mesh, 5)];
  const [wet, dry] = [0, 1].map((own) => all.filter(({ region }) => region === own));
  const onBed = [...site.stations(bed[0].facets)];
  // The bed is the line x = 1/2, and the ground moves by u in the one step. `more` joins the flux through the bed.
  const loadOf = (part: AnySite, space: FieldSpace, flux: Flux, more: Field, stored?: Field): Float64Array => {
    const [inside, outward] = part === water ? [wet, 1] : [dry, -1];
    const load = volumeLoad(space, inside, ({ point }) =>
      divergence(flux, point).map((x) => (stored?.(point)[0] ?? 0) - x),
    );
    const faces = part.stations(Object.values(part.mesh.boundaries).flat());
    addScaled(
      load,
      facetLoad(space, faces, ({ point, area }) => apply(flux(point), area)),
    );
    return addScaled(
      load,
      facetLoad(space, onBed, ({ point, area }) =>
        flux(point).map((row, c) => dot(row, area) + area[0] * more(point)[c]),
      ),
      outward,
    );
  };
  const drag: Field = (point) => [p(point)[0], v(point)[1] - u(point)[1]];
  const nodal = {
    v: loadOf(water, water.U, stressOf(v, pf), drag),
    u: loadOf(site, site.U, stressOf(u, xi), drag),
    p: loadOf(
      site,
      site.P,
      gradientOf(p),
      (at) => [v(at)[0] - u(at)[0]],
      (at) => [p(at)[0] + at[1]],
    ),
  };
  const atNodes = (space: FieldSpace, field: Field): Float64Array =>
    Float64Array.from([...space.nodes.keys()].flatMap((place) => field(space.pointOf(place))));
  const lifted = { v: atNodes(water.U, v), u: atNodes(site.U, u), p: atNodes(site.P, p) };
  const found = withScope((scope) => {
    const data = { loads: [{ nodal, factor: () => 1 }], lifts: [{ nodal: lifted, factor: (time: number) => time }] };
    const system = benchSystem(elements, data, scope);
    const integrator = bedEuler.create({})(system, directSolves(scope), scope);
    return system.leave(integrator.step({ time: 0, z: system.enter({}) }, { size: 1, end: 1 }).z, 1);
  });
  const inL2 = (stations: typeof all, space: FieldSpace, values: Float64Array, exact: Field): number =>
    distanceOver(stations, (at) => valueAt(space, values, at), exact);
  const inH1: typeof inL2 = (stations, space, values, exact) =>
    Math.hypot(
      inL2(stations, space, values, exact),
      distanceOver(
        stations,
        (at) => gradientAt(space, values, at).flat(),
        (at) => gradientOf(exact)(at).flat(),
      ),
    );
  return {
    "the water's velocity in H¹": inH1(wet, water.U, found.v, v),
    'the displacement in H¹': inH1(dry, site.U, found.u, u),
    'the pore pressure in H¹': inH1(dry, site.P, found.p, p),
    "the water's pressure in L²": inL2(wet, water.P, found.pf, pf),
    'the total pressure in L²': inL2(dry, Xi, found.xi, xi),
  };
}

function orders(): Check[] {
  const errors = [8, 16, 32].map(errorsOn);
  return Object.keys(errors[0]).map((name) => {
    const [label, order] = [`Order of ${name}`, orderOf(errors.map((own) => own[name]))];
    return name.endsWith('H¹') ? within(label, order, 2, '', 0.15) : atLeast(label, order, 1.85);
  });
}

export const MANUFACTURED: VerificationCase = {
  id: 'free-water-orders',
  title: 'Free water: orders of all five fields',
  reference: 'The manufactured solution of Boon and others (2022)',
  isLong: false,
  run: orders,
};
