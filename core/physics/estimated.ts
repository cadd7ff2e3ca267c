// Consolidation on triangles with the error of each step bounded, mapped, and if wanted used to adapt the mesh.
import { addScaled } from '../linalg/vector.ts';
import { CELLS, nodesOf } from '../mesh/cells.ts';
import type { Faces } from '../mesh/faces.ts';
import { boundsOf, type Mesh, pointOf } from '../mesh/mesh.ts';
import { invert, total } from '../model/dense.ts';
import { refuse } from '../model/errors.ts';
import { STATIC_STAGES } from '../model/features.ts';
import { faceLoads } from '../model/loads.ts';
import type { FaceLoad, Load, Stage } from '../model/types.ts';
import type { NodalField } from '../results/types.ts';
import type { Advance } from '../schemes/system.ts';
import { consolidation, lumpedStorage } from './consolidation.ts';
import {
  type EdgeCondition,
  ErrorEstimator,
  type Estimate,
  newEquilibrators,
  type StepData,
} from './error-estimator.ts';
import type { Discretisation, FormulationMethod, Phase } from './formulation.ts';
import { consolidationCoefficient } from './scales.ts';
import type { Site } from './site.ts';
import type { Solution } from './solution.ts';
import { heldAtRest } from './supports.ts';

type Own = { adapt: boolean; tolerance: number; mostCells: number; referenceTime: number; referenceLength: number };

export const BOUND_NAMES = {
  solidSpace: 'Error bound: deformation, in space',
  flowSpace: 'Error bound: flow, in space',
  solidTime: 'Error bound: deformation, in time',
  flowTime: 'Error bound: flow, in time',
  whole: 'Error bound',
  share: 'Error bound, % of the stress and flux',
} as const;
const PARTS = ['solidSpace', 'flowSpace', 'solidTime', 'flowTime'] as const;

const facesOf = (mesh: Mesh, faces: Faces, name: string): number[] =>
  mesh.boundaries[name].flatMap((block) =>
    Array.from({ length: block.nodes.length / 3 }, (_, i) => faces.find(block.type, nodesOf(block, i))),
  );

function conditionsOf({ mesh }: Site, stage: Stage, faces: Faces): (face: number) => EdgeCondition {
  const known = new Map<number, EdgeCondition>();
  for (const [name, condition] of Object.entries(stage.boundaries)) {
    for (const face of facesOf(mesh, faces, name)) {
      const { held, isDrained } = known.get(face) ?? {};
      known.set(face, {
        held: held === 'all' ? held : (heldAtRest(condition, name) ?? held),
        isDrained: isDrained || condition.flow === 'drained',
      });
    }
  }
  return (face) => known.get(face) ?? {};
}

function shareAt({ ranges: [range], profile }: FaceLoad, x: number): number {
  if (range && (x < range[0] || x > range[1])) return 0;
  if (!profile) return 1;
  const next = profile.findIndex(([at]) => at > x);
  if (next <= 0) return 0;
  const [[from, first], [to, last]] = [profile[next - 1], profile[next]];
  return first + ((last - first) * (x - from)) / (to - from);
}

function loadsAt({ mesh }: Site, stage: Stage, faces: Faces, factor: (load: Load) => number): Partial<StepData> {
  const inVolume = (kind: Load['kind'], point: readonly number[], zero: number[]): number[] =>
    stage.loads.reduce(
      (sum, load) =>
        load.kind === kind && 'amountsAt' in load
          ? load.amountsAt(point).map((x, c) => sum[c] + factor(load) * x)
          : sum,
      zero,
    );
  const onFaces = faceLoads(stage.loads).map((load) => ({
    load,
    faces: new Set('elevation' in load.on ? [] : load.on.flatMap((name) => facesOf(mesh, faces, name))),
  }));
  return {
    force: (point) => inVolume('bodyForce', point, [0, 0]),
    source: (point) => inVolume('source', point, [0])[0],
    breaks: onFaces.flatMap(({ load }) => [...(load.ranges[0] ?? []), ...(load.profile ?? []).map(([x]) => x)]),
    onEdge: (face, [x]) => {
      const amounts = { pressure: 0, inflow: 0, displacement: 0 };
      for (const { load, faces: own } of onFaces)
        if (own.has(face)) amounts[load.kind] += factor(load) * load.amount * shareAt(load, x);
      return amounts;
    },
  };
}

function keep(solution: Solution, estimate: Estimate, size: number): void {
  const mapOf = (errors: Float64Array): NodalField => ({
    on: 'cells',
    components: 1,
    values: new Float64Array(3 * errors.length).map(
      (_, i) => errors[Math.floor(i / 3)] / (estimate.sizes.solid + estimate.sizes.flow) || 0,
    ),
  });
  solution.shown = { stressError: mapOf(estimate.solid), fluxError: mapOf(estimate.flow) };
  const before = solution.measures ?? {};
  const parts = PARTS.map((part) => Math.hypot(before[BOUND_NAMES[part]] ?? 0, estimate.parts[part]));
  const whole = total(parts);
  const sizeBefore = (100 * before[BOUND_NAMES.whole]) / before[BOUND_NAMES.share] || 0;
  const sizeNow = Math.hypot(sizeBefore, Math.sqrt(2 * size) * (estimate.sizes.solid + estimate.sizes.flow));
  solution.measures = {
    ...Object.fromEntries(PARTS.map((part, i) => [BOUND_NAMES[part], parts[i]])),
    [BOUND_NAMES.whole]: whole,
    [BOUND_NAMES.share]: (100 * whole) / sizeNow || 0,
    'Imbalance left by the solves': Math.max(before['Imbalance left by the solves'] ?? 0, estimate.imbalance),
  };
}

function requireStraightTriangles({ mesh }: Site): void {
  const [cells, slack] = [mesh.blocks[0], 1e-9 * boundsOf(mesh).size];
  const isBent = (node: number, i: number): boolean => {
    const ends = CELLS.tri6.parents[i % 6].map((corner) => pointOf(mesh, cells.nodes[i - (i % 6) + corner]));
    return pointOf(mesh, node).some(
      (x, axis) => Math.abs(x - (ends[0][axis] + ends[ends.length - 1][axis]) / 2) > slack,
    );
  };
  if (mesh.blocks.length > 1 || cells.type !== 'tri6' || cells.nodes.some(isBent))
    refuse(
      'method.formulation',
      'the error bound needs triangles with straight edges. Mesh the ground with those, or use "u-p".',
    );
}

function discretise(site: Site, stages: readonly Stage[], options: Own, kept = newEquilibrators()): Discretisation {
  requireStraightTriangles(site);
  const [plain, { soils }] = [consolidation.create({})(site, stages), site.model];
  const length = options.referenceLength || boundsOf(site.mesh).size;
  const most = (of: (soil: (typeof soils)[0]) => number): number =>
    soils.reduce((found, soil) => Math.max(found, of(soil)), 0);
  const scales = {
    length,
    time:
      options.referenceTime ||
      length ** 2 / most((soil) => Math.max(...[0, 2].map((axis) => consolidationCoefficient(soil, axis)))),
    modulus: most(({ stiffness }) => 1 / invert(stiffness)[2][2]),
  };
  const open: Discretisation['open'] = (stage, solution, scope) => {
    const equations = plain.open(stage, solution, scope);
    const estimator = new ErrorEstimator(site, scales, (faces) => conditionsOf(site, stage, faces), kept);
    const estimating = (phase: Phase, smallestStep?: number): Phase => {
      const flows = smallestStep !== undefined && stage.analysis === 'consolidation';
      let last: { advance: Advance; estimate: Estimate } | undefined;
      const sizeOf = ({ legs }: Advance): number => (flows ? legs.reduce((sum, leg) => sum + leg.duration, 0) : 0);
      const estimate = (advance: Advance): Estimate => {
        if (last?.advance === advance) return last.estimate;
        const [size, mean] = [sizeOf(advance), new Float64Array(advance.z.length)];
        for (const leg of flows ? advance.legs : []) addScaled(mean, leg.mean, leg.duration / size);
        const side = smallestStep === undefined ? 'after' : 'before';
        // Backward Euler takes in the water of a step's end; extrapolated from two halves, that of its middle.
        const watered = advance.time - (advance.legs[0].mean === advance.z ? 0 : size / 2);
        const factor = ({ kind, history }: Load): number =>
          history.at(kind === 'source' || kind === 'inflow' ? watered : advance.time, side);
        const step: StepData = {
          ...loadsAt(site, stage, estimator.faces, factor),
          ...{ size, before: solution.nodal, after: phase.preview(advance), settled: solution.settled },
          meanPressure: phase.preview({ time: advance.time, z: mean }).p,
          lumped: (soil, nodes) => lumpedStorage(site, soil, nodes, smallestStep ?? 0),
        };
        return (last = { advance, estimate: estimator.estimate(step) }).estimate;
      };
      const accept: Phase['accept'] = (advance) => {
        keep(solution, estimate(advance), sizeOf(advance));
        phase.accept(advance);
      };
      return { ...phase, estimate, accept };
    };
    const { instant } = equations;
    return {
      phase: (smallestStep, own) => estimating(equations.phase(smallestStep, own), smallestStep),
      instant: instant && ((own) => estimating(instant.call(equations, own))),
    };
  };
  const adaptivity = { ...options, on: (other: Site): Discretisation => discretise(other, stages, options, kept) };
  return {
    ...plain,
    open,
    quantities: ['stressError', 'fluxError'],
    adaptivity: options.adapt ? adaptivity : undefined,
  };
}

export const estimated: FormulationMethod<Own> = {
  id: 'u-p-estimated',
  title: 'Consolidation with an error map',
  summary:
    'The usual consolidation on triangles, with a map and a bound of its error, and if wanted a mesh and steps that adapt to it.',
  citation: 'Riedlbeck, Di Pietro, Ern, Granet and Kazymyrenko (2017), Comput. Math. Appl. 73, 1593',
  options: {
    adapt: {
      label: 'Adapt',
      description: 'Refines and coarsens the mesh, and sizes the steps, by the error.',
      type: 'boolean',
      default: false,
    },
    tolerance: {
      label: 'Error aimed at',
      description: 'When adapting: the bound of each step, as a share of the stress and flux. The bound is cautious.',
      type: 'number',
      default: 0.1,
      range: [1e-3, 1],
    },
    mostCells: {
      label: 'Most cells',
      description: 'When adapting, refinement stops here, with a warning.',
      type: 'integer',
      default: 5000,
      range: [10, 200_000],
    },
    referenceLength: {
      label: 'Reference length',
      description: 'In m. With 0, the size of the ground.',
      type: 'number',
      default: 0,
      range: [0, 1e7],
    },
    referenceTime: {
      label: 'Reference time',
      description:
        'In s; a longer one gives the flow more weight. With 0, the reference length squared over the largest cv.',
      type: 'number',
      default: 0,
      range: [0, 1e18],
    },
  },
  offers: ['blocks', 'taylor-hood'],
  features: [
    'plane-strain',
    'meshFile',
    ...STATIC_STAGES,
    'layers',
    'anisotropy',
    'k0',
    'head',
    'inflow',
    'source',
    'bodyForce',
    'damping',
    'tortuosity',
  ],
  check({ geometry, ground, stages, boundaries, initialStress, method }, { adapt }) {
    if (geometry !== 'plane-strain') return {};
    if (!ground.meshFile && ground.cells !== 'tri6')
      return { refusal: 'the error bound needs triangles. Set ground.cells to "tri6".' };
    if (stages.some(({ loads }) => faceLoads(loads).some(({ on }) => 'elevation' in on)))
      return { refusal: 'the error bound takes loads on the outside only. Use "u-p".' };
    if (
      initialStress !== 'none' &&
      stages.some((stage) =>
        Object.keys(boundaries).some((name) => stage.boundaries[name].support !== boundaries[name].support),
      )
    )
      return { refusal: 'the error bound leaves out the initial stress, so no support may change. Use "u-p".' };
    if (adapt && stages.some(({ analysis, until }) => until || analysis !== 'consolidation'))
      return { refusal: 'it adapts only in consolidation stages of a given duration. Turn "adapt" off.' };
    const isOther = method.scheme && (method.scheme.id !== 'monolithic' || (method.scheme.theta ?? 1) !== 1);
    return isOther ? { refusal: 'the error bound is that of backward Euler. Leave the scheme at its default.' } : {};
  },
  create: (options) => (site, stages) => discretise(site, stages, options),
};
