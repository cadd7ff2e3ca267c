// Consolidation of a column in its pressure alone. Statics gives the total compression σ, and with the constrained
// modulus E the strain is (α p − σ)/E, so that
//   ((α²/E + Λ) p − α σ/E)′ − (κ p_z)_z = 0          (M p + c)′ + H p = 0
// As a face begins to drain, its pressure falls to zero and all others stay (Torabi et al. 2020).
import { Numbering } from '../fem/constraints.ts';
import { productOnce } from '../linalg/matrix.ts';
import { sumOfPatches } from '../linalg/patches.ts';
import type { Scope } from '../linalg/scope.ts';
import { addScaled, dot, largestOf, scaleBy, sumOf } from '../linalg/vector.ts';
import { refuse, SolveError } from '../model/errors.ts';
import { STATIC_STAGES } from '../model/features.ts';
import { chordError } from '../model/history.ts';
import { historiesOf, typicalPressure } from '../model/loads.ts';
import { isDynamic } from '../model/method.ts';
import type { Stage } from '../model/types.ts';
import type { Side, State } from '../schemes/system.ts';
import type { ExplicitSystem } from '../schemes/three-step.ts';
import { ColumnElements, type ColumnOptions } from './column-elements.ts';
import type { FormulationMethod, Phase } from './formulation.ts';
import type { Site } from './site.ts';
import type { NodalState, Solution } from './solution.ts';
import { heldAtRest, Supports } from './supports.ts';

function heldPlaces({ size }: ColumnElements, { analysis, boundaries }: Stage, flows: boolean): number[] {
  if (analysis === 'drained') return [...new Int32Array(size).keys()];
  return flows ? [0, size - 1].filter((_, end) => boundaries[end ? 'top' : 'bottom'].flow === 'drained') : [];
}

function freeNumbering({ size, elements }: ColumnElements, held: ReadonlySet<number>): Numbering {
  const [nodeOf, to] = [new Int32Array(size), new Int32Array(size).fill(-1)];
  for (const { places, nodes } of elements)
    places.forEach((place, i) => (nodeOf[place] = nodes[i === places.length - 1 ? 2 : Math.min(i, 1)]));
  const free = Int32Array.from(to.keys()).filter((place) => !held.has(place));
  free.forEach((place, unknown) => (to[place] = unknown));
  return new Numbering(
    to,
    free,
    free.map((place) => nodeOf[place]),
  );
}

function phaseOf(
  site: Site,
  column: ColumnElements,
  stage: Stage,
  solution: Solution,
  isInstant: boolean,
  scope: Scope,
): Phase {
  const { size, elements } = column;
  const flows = stage.analysis === 'consolidation' && !isInstant;
  const held = heldPlaces(column, stage, flows);
  const numbering = freeNumbering(column, new Set(held));
  const [storage, flow] = (['storage', 'flow'] as const).map((name) =>
    sumOfPatches(
      scope,
      size,
      elements.map((own) => ({ places: own.places, values: own[name] })),
    ),
  );
  const [M, H] = [storage, flow.times(Number(flows))].map((matrix) => matrix.renumbered(numbering, numbering));
  const loads = new Supports(site, stage).loads.map(({ forces = new Float64Array(site.U.size), load }) => {
    const stress = column.stressUnder(forces);
    return { stress, content: scaleBy(numbering.collect(column.squeezedBy(stress)), -1), factor: load.history.at };
  });
  const summed = (name: 'stress' | 'content', length: number) => (time: number, side: Side) =>
    loads.reduce<Float64Array>(
      (sum, load) => addScaled(sum, load[name], load.factor(time, side)),
      new Float64Array(length),
    );
  const [stressAt, content] = [summed('stress', elements.length), summed('content', numbering.size)];
  const ones = new Float64Array(numbering.size).fill(1);
  const system: ExplicitSystem = {
    fields: [{ name: 'p', size: numbering.size, nodeOf: numbering.nodeOf, typical: typicalPressure(stage) }],
    mass: { p: { p: M } },
    stiffness: { p: { p: H } },
    symmetric: true,
    load: () => new Float64Array(numbering.size),
    content,
    operators: {},
    fastestDecay: flows ? column.fastestDecay(held) : 0,
    isContentSteady: (from, to) =>
      historiesOf(stage).every(
        (own) => own.at(from, 'after') === own.at(to, 'before') && chordError(own, from, to) === 0,
      ),
    lumpedMass: column.isLumped ? productOnce(M, ones) : undefined,
  };

  const isHeld = Float64Array.from(numbering.to, (unknown) => Number(unknown < 0));
  const [capacity, atDrains] = [new Float64Array(size).fill(1), isHeld].map((rows) => productOnce(storage, rows));
  const seepage = productOnce(H, ones);
  const kept = ({ linePressure, lineStress }: NodalState): Float64Array[] => [
    linePressure ?? new Float64Array(size),
    lineStress ?? new Float64Array(elements.length),
  ];
  const preview = ({ z, time }: State): NodalState => {
    const [linePressure, lineStress] = [
      numbering.spread(new Float64Array(size), z),
      stressAt(time, isInstant ? 'after' : 'before'),
    ];
    const { u, p, gained } = column.read(linePressure, lineStress);
    const corners = Float64Array.from(site.P.nodes).map((node) => p[node]);
    return { u, p: corners, nodePressure: p, linePressure, lineStress, gained: Float64Array.from(gained) };
  };
  return {
    system,
    preview,
    enter: (time, isAbrupt) => {
      const [pressure, stress] = kept(solution.nodal);
      if (pressure.length !== size || (!solution.nodal.linePressure && largestOf(solution.nodal.u) > 0))
        throw new SolveError(
          'the stored run had other elements. Keep its formulation and degrees, or run from the start.',
        );
      const unseen = addScaled(stressAt(time, isInstant ? 'before' : 'after'), stress, -1);
      return { time, isAbrupt, z: numbering.pick(pressure), impulse: numbering.collect(column.squeezedBy(unseen)) };
    },
    accept: (advance) => {
      const nodal = preview(advance);
      const [pressure, stress] = kept(solution.nodal);
      const fall = addScaled(pressure.slice(), nodal.linePressure, -1);
      const squeezed = column.squeezedBy(addScaled(nodal.lineStress.slice(), stress, -1));
      let drained = (solution.totals.drained ?? 0) + dot(atDrains, fall) + dot(isHeld, squeezed);
      for (const place of held) drained += (capacity[place] - atDrains[place]) * fall[place];
      for (const { duration, mean } of advance.legs) drained += duration * dot(seepage, mean);
      const terms = [drained, -nodal.gained[0], -nodal.gained[1]];
      const expellable = sumOf(nodal.linePressure.map((p, place) => Math.abs(p) * capacity[place]));
      Object.assign(solution, { nodal, settled: nodal, totals: { drained } });
      solution.balance = { terms, scale: Math.max(expellable, ...terms.map(Math.abs)) };
      solution.shown = { excessPressure: { on: 'nodes', components: 1, values: nodal.nodePressure } };
    },
  };
}

export const pressureColumn: FormulationMethod<ColumnOptions> = {
  id: 'pressure-column',
  title: 'Pressure in a column',
  summary: 'The pore pressure alone on linear or spectral line elements, for a column under vertical loads.',
  citation: 'Terzaghi (1925); elements after Torabi, Pastor and Martín Stickle (2020)',
  options: {
    degree: {
      label: 'Degree',
      description: '1 gives linear elements, and more gives spectral ones.',
      type: 'integer',
      default: 1,
      range: [1, 8],
    },
    evenDegree: {
      label: 'Degree of even elements',
      description: 'For the second element from the top, the fourth and so on. 0 gives them the same degree.',
      type: 'integer',
      default: 0,
      range: [0, 8],
    },
    mass: {
      label: 'Mass',
      description: 'Lumped mass needs no solve and allows longer explicit steps. "auto" lumps linear elements only.',
      type: 'choice',
      choices: ['auto', 'lumped', 'consistent'],
      default: 'auto',
    },
  },
  offers: ['blocks', 'no-inertia', 'invertible-mass'],
  features: ['column', ...STATIC_STAGES, 'layers', 'anisotropy', 'k0', 'plate'],
  check: ({ geometry, stages }) => {
    const isDeterminate = ({ boundaries: { top, bottom } }: Stage): boolean =>
      !!top && !!bottom && !heldAtRest(top, 'top') && !!heldAtRest(bottom, 'bottom');
    return geometry !== 'column' || stages.every(isDeterminate)
      ? {}
      : { refusal: 'it finds the stress by statics, which needs a free top and a held bottom. Use "u-p".' };
  },
  create: (options) => (site, stages) => {
    if (isDynamic(site.model))
      refuse('method.formulation', 'the pressure of a column cannot be passed to or from a dynamic stage. Use "u-p".');
    const column = new ColumnElements(site, options);
    for (const stage of stages) new Supports(site, stage).check();
    const flowing = stages.filter(({ analysis }) => analysis === 'consolidation');
    const helds = flowing.length > 0 ? flowing.map((stage) => heldPlaces(column, stage, true)) : [[]];
    return {
      unknowns: column.size,
      quickestResponse: 1 / Math.max(...helds.map((held) => column.fastestDecay(held))),
      open: (stage, solution) => ({
        phase: (_, scope) => phaseOf(site, column, stage, solution, false, scope),
        instant: (scope) => phaseOf(site, column, stage, solution, true, scope),
      }),
    };
  },
};
