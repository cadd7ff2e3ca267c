// The smooth solution of Riedlbeck et al. (2017), section 5.2: u = cos πt U and p = −sin πt sin πx sin πy.
import { cellStations, distanceOver, gradientAt } from '../../fem/cell-stations.ts';
import { ARNOLD_WINTHER, RAVIART_THOMAS } from '../../fem/equilibration/elements.ts';
import { tracesOf } from '../../fem/equilibration/patch.ts';
import { withScope } from '../../linalg/scope.ts';
import { boxMesh } from '../../mesh/box.ts';
import { CELLS } from '../../mesh/cells.ts';
import { evenLines } from '../../mesh/spacing.ts';
import { dot } from '../../model/dense.ts';
import type { ErrorEstimator, StepData } from '../../physics/error-estimator.ts';
import type { Site } from '../../physics/site.ts';
import { atLeast, atMost, type Check, near, orderOf, within } from '../check.ts';
import { heldEstimator, heldSteps, siteOn } from './held-square.ts';

const { PI, sin, cos } = Math;
const END = 0.5;
const shape = ([x, y]: readonly number[]): number[] => [cos(PI * x) * sin(PI * y), sin(PI * x) * cos(PI * y)];
const forceAt = (t: number): number => 2.4 * PI ** 2 * cos(PI * t) - PI * sin(PI * t);

const square = (cells: number): Site =>
  siteOn(
    boxMesh(
      [0, 1].map(() => evenLines(0, 1, cells)),
      'tri6',
    ),
    { lambda: 0.4, G: 0.4 },
  );
const atNodes = ({ U }: Site, of: (point: readonly number[]) => number[]): Float64Array =>
  Float64Array.from([...U.nodes.keys()].flatMap((place) => of(U.pointOf(place))));

/** Every step, or some that stand for the steps around them. */
function sampledSteps(site: Site, count: number, samples = count): (StepData & { time: number })[] {
  const [size, every] = [END / count, count / samples];
  return withScope((scope) => {
    const states = heldSteps(
      site,
      { motion: atNodes(site, shape), motionAt: (t) => cos(PI * t), force: shape, forceAt },
      size,
      scope,
    );
    const kept = [];
    for (let [before, n] = [states.next().value, 1]; n <= count; n++) {
      const [after, time] = [states.next().value, n * size];
      const force = (point: readonly number[]): number[] => shape(point).map((x) => x * forceAt(time));
      if (n % every === Math.floor(every / 2))
        kept.push({ size, time, before, after, settled: before, meanPressure: after.p, force });
      before = after;
    }
    return kept;
  });
}

const overRun = (values: readonly number[], stepsEach = 1): number => Math.sqrt(stepsEach) * Math.hypot(...values);

function inSpace(cells: number): Record<'solid' | 'gap' | 'flow' | 'error' | 'solidTime', number> {
  const site = square(cells);
  const [estimator, steps] = [heldEstimator(site), sampledSteps(site, 1000, 10)];
  const parts = steps.map((step) => estimator.estimate(step).parts);
  const gaps = steps.map((step) => {
    const data = estimator.stress.shapes.map((_, cell) => estimator.dataOf(cell, step).stress);
    return Math.sqrt(2 * step.size) * Math.hypot(...estimator.stress.misfits(data).map(({ gap }) => gap));
  });
  const errors = steps.map(({ after, time, size }) => {
    const exact = (point: readonly number[]): number[] => shape(point).map((x) => -PI * sin(PI * time) * x);
    return (
      Math.sqrt(size) * distanceOver(cellStations(site.mesh, 2), (at) => gradientAt(site.P, after.p, at)[0], exact)
    );
  });
  const whole = (key: keyof (typeof parts)[0]): number =>
    overRun(
      parts.map((own) => own[key]),
      100,
    );
  return {
    solid: whole('solidSpace'),
    flow: whole('flowSpace'),
    solidTime: whole('solidTime'),
    gap: overRun(gaps, 100),
    error: overRun(errors, 100),
  };
}

/** The largest jump of a reconstruction's normal trace between two triangles, against the largest trace. */
function largestJump(estimator: ErrorEstimator, which: 'stress' | 'flux', step: StepData): number {
  const [own, element] = [estimator[which], which === 'stress' ? ARNOLD_WINTHER : RAVIART_THOMAS];
  const freedoms = own.solve(own.shapes.map((_, cell) => estimator.dataOf(cell, step)[which]));
  const pairs = estimator.faces.sides
    .filter((sides) => sides.length === 2)
    .flatMap((sides) =>
      (which === 'stress'
        ? [
            [1, 0],
            [0, 1],
          ]
        : [[1]]
      ).map((direction) =>
        sides.map(({ cell, places }, side) =>
          dot(
            freedoms[cell],
            tracesOf(element, own.shapes[cell], CELLS.tri6.facets.indexOf(places), side ? 0.8 : 0.2, direction),
          ),
        ),
      ),
    );
  return Math.max(...pairs.map(([a, b]) => Math.abs(a + b))) / Math.max(...pairs.flat().map(Math.abs));
}

export function reconstructions(): Check[] {
  const site = square(8);
  const [estimator, [step]] = [heldEstimator(site), sampledSteps(site, 10, 1)];
  const inner = estimator.stress.patches.find(({ around }) => around.length === 6)?.patch.size;
  // u is quadratic and p linear, so the force that holds them is constant.
  const state = {
    u: atNodes(site, ([x, y]) => [x * x + x * y, y * y]),
    p: Float64Array.from(site.P.nodes, (_, place) => dot([1, 2], site.P.pointOf(place))),
  };
  const steady = {
    size: 1,
    before: state,
    after: state,
    settled: state,
    meanPressure: state.p,
    force: () => [1 - 2.4, 2 - 3.2],
  };
  const { solidSpace, solidTime, flowTime } = estimator.estimate(steady).parts;
  return [
    atMost('Force or water left over in any triangle', estimator.estimate(step).imbalance, 1e-8),
    atMost('Jump in the traction between triangles', largestJump(estimator, 'stress', step), 1e-8),
    atMost('Jump in the flux between triangles', largestJump(estimator, 'flux', step), 1e-8),
    near('Unknowns of an inner patch', inner?.unknowns ?? 0, 45, '', 0),
    near('Its constraints', inner?.constraints ?? 0, 36, '', 0),
    near('Those that follow from the others', inner?.dependent ?? 0, 3, '', 0),
    atMost('Estimates of a steady solution that the elements hold', solidSpace + solidTime + flowTime, 1e-10),
  ];
}

export function spaceEstimates(): Check[] {
  const found = [4, 8, 16].map(inSpace);
  return [
    ...found.flatMap(({ solid, flow, error }, i) => [
      near(`h = 1/${4 * 2 ** i}: deformation, in space`, solid, [0.441, 0.0691, 0.0122][i], '', 0.05),
      near(`h = 1/${4 * 2 ** i}: flow, in space`, flow, [0.837, 0.395, 0.191][i], '', 0.05),
      within(`h = 1/${4 * 2 ** i}: that over the true error`, flow / error, 1.9, '', 0.4),
    ]),
    within('Order of the flow estimate', orderOf(found.map(({ flow }) => flow)), 1.05, '', 0.1),
    within("Order of the stress's gap", orderOf(found.map(({ gap }) => gap)), 2, '', 0.1),
    near('The estimate in time does not depend on the mesh', found[0].solidTime, found[2].solidTime, '', 0.02),
    atLeast('The bound is above the true error', found[2].flow, found[2].error),
  ];
}

export function timeEstimates(): Check[] {
  const site = square(40);
  const estimator = heldEstimator(site);
  return [8, 16, 32].flatMap((rate, i) => {
    const squares = sampledSteps(site, END * rate).flatMap((step) =>
      estimator.stress.shapes.map((_, cell) => estimator.dataOf(cell, step)),
    );
    const whole = (key: 'solidTime' | 'flowTime'): number =>
      Math.sqrt((2 / 3 / rate) * squares.reduce((sum, own) => sum + own[key], 0));
    return [
      near(`τ = 1/${rate}: deformation, in time`, whole('solidTime'), [0.711, 0.356, 0.178][i], '', 0.03),
      near(`τ = 1/${rate}: flow, in time`, whole('flowTime'), [0.323, 0.17, 0.0867][i], '', 0.03),
    ];
  });
}
