// Warnings that the mesh or the steps are too coarse for what is asked of them.
import { nodesOfFacets, normalAxis } from '../mesh/facets.ts';
import { boundsOf, type Mesh } from '../mesh/mesh.ts';
import { OPPOSITES } from '../model/conditions.ts';
import { formatNumber, formatPercent, formatTime } from '../model/display.ts';
import { angularFrequency } from '../model/history.ts';
import { historiesOf } from '../model/loads.ts';
import type { Stage } from '../model/types.ts';
import { type CellBox, cellBoxes, consolidationCoefficient } from '../physics/scales.ts';
import type { Site } from '../physics/site.ts';
import { loadSamplingError, type StagePlan } from './timeline.ts';

const FEWEST_STEPS_AFTER_JUMP = 5;
const LARGEST_LOAD_ERROR = 0.02;
const CELLS_PER_WAVELENGTH = 4;
/** Of the final settlement, at an output time that was not asked for. */
const LARGEST_EARLY_ERROR = 0.02;

const metres = (length: number): string => `${formatNumber(length, 2)} m`;

/** The drained face at which water takes longest to cross the first cell. */
function slowestDrain(
  mesh: Mesh,
  boxes: readonly CellBox[],
  stage: Stage,
): { name: string; depth: number; time: number; shareOfGround: number } {
  let slowest = { name: '', depth: 0, time: 0, shareOfGround: 0 };
  const { low, high } = boundsOf(mesh);
  for (const [name, { flow }] of Object.entries(stage.boundaries)) {
    if (flow !== 'drained' || (name === 'top' && stage.waterLevel < 0)) continue;
    const [nodes, across] = [new Set(nodesOfFacets(mesh.boundaries[name])), normalAxis(mesh, mesh.boundaries[name])];
    for (const { soil, sides } of boxes.filter((box) => box.nodes.some((node) => nodes.has(node)))) {
      const side = across ?? sides.indexOf(sides.reduce((a, b) => (a.length < b.length ? a : b)));
      const { axis, length } = sides[side];
      const time = length ** 2 / consolidationCoefficient(soil, axis);
      if (time > slowest.time)
        slowest = { name, depth: length, time, shareOfGround: length / (high[side] - low[side]) };
    }
  }
  return slowest;
}

function consolidationWarnings(
  plan: StagePlan,
  drain: ReturnType<typeof slowestDrain>,
  areTimesChosen: boolean,
): string[] {
  const { stage, stops, equalStep, startsAbruptly, startsWithJump } = plan;
  const first = stops.findIndex((stop) => stop.isOutput);
  if (first < 0 || !startsAbruptly) return [];
  const { time } = stops[first];
  const warnings = [];
  // Half of the first cell drains at once, where by Terzaghi a depth of 2 √(cv t/π) has.
  const early = drain.shareOfGround * (0.5 - 2 * Math.sqrt((time - stage.start) / drain.time / Math.PI));
  const matters = areTimesChosen || stage.duration < drain.time || (startsWithJump && early > LARGEST_EARLY_ERROR);
  if (time - stage.start < drain.time && matters) {
    warnings.push(
      `Until ${formatTime(stage.start + drain.time)}, less than one cell (${metres(drain.depth)}) has drained at the ` +
        `${drain.name}, so settlement and pressure near it are not resolved at ${formatTime(time)}. Use smaller cells there.`,
    );
  }
  if (equalStep && first + 1 < FEWEST_STEPS_AFTER_JUMP) {
    warnings.push(
      `The result at ${formatTime(time)} comes only ${first + 1} step${first ? 's' : ''} after a sudden change, so ` +
        'its error in time may be several per cent. Give more steps, or none to have them controlled.',
    );
  }
  return warnings;
}

function waveWarnings(plan: StagePlan, drain: ReturnType<typeof slowestDrain>, boxes: readonly CellBox[]): string[] {
  const { stage, stops, startsWithJump } = plan;
  if (startsWithJump || stops.some((stop) => stop.isJump)) {
    return [
      `Stage "${stage.name}" changes a load or boundary at once. No mesh resolves such a front, so velocities and ` +
        'pressures ripple around it. Give the load a history with a rise time.',
    ];
  }
  const frequency = Math.max(0, ...historiesOf(stage).map(angularFrequency));
  // Between tied sides, nothing varies along an axis unless a load does.
  const isLevelAcross = (across: number): boolean =>
    across < boxes[0].sides.length - 1 &&
    stage.boundaries[OPPOSITES[across][0]]?.support === 'tied' &&
    stage.pits.length === 0 &&
    stage.loads.every((load) => 'on' in load && !load.ranges[across] && !load.circle && !load.profile);
  const cellsPerWave = ({ soil, sides }: CellBox): number => {
    // A column carries no shear waves.
    const modulus = Math.min(...(sides.length === 1 ? [2] : [3, 4, 5]).map((i) => soil.stiffness[i][i]));
    const wavelength = (2 * Math.PI * Math.sqrt(modulus / (soil.density ?? 1))) / frequency;
    return wavelength / Math.max(...sides.map(({ length }, across) => (isLevelAcross(across) ? 0 : length)));
  };
  const fewest = boxes.reduce((least, box) => Math.min(least, cellsPerWave(box)), Infinity);
  const warnings = [];
  if (fewest < CELLS_PER_WAVELENGTH) {
    warnings.push(
      `The slowest wave of stage "${stage.name}" spans only ${formatNumber(fewest, 2)} cells, and needs ` +
        `${CELLS_PER_WAVELENGTH} to keep its speed and height. Use smaller cells.`,
    );
  }
  // Shaking level ground sideways squeezes no water out.
  const isUpright = stage.motion?.coordinate === boxes[0].sides.length - 1;
  const squeezing = Math.max(isUpright ? frequency : 0, ...stage.loads.map(({ history }) => angularFrequency(history)));
  if (squeezing * stage.duration > 1 && drain.time * squeezing > 1) {
    warnings.push(
      `At the load's frequency a layer of ${metres(drain.depth / Math.sqrt(drain.time * squeezing))} drains at the ` +
        `${drain.name}, thinner than its cells (${metres(drain.depth)}), so motion and flow there are less accurate. ` +
        'Use smaller cells there.',
    );
  }
  return warnings;
}

function samplingWarnings({ stage, equalStep }: StagePlan): string[] {
  const error = equalStep ? loadSamplingError(stage, Math.round(stage.duration / equalStep)) : 0;
  if (error <= LARGEST_LOAD_ERROR) return [];
  return [
    `The steps of stage "${stage.name}" miss its load history by up to ${formatPercent(error, 2)} of the ` +
      'peak. Give more steps, or none to have them chosen.',
  ];
}

export function resolutionWarnings({ model, mesh, domain }: Site, plans: readonly StagePlan[]): string[] {
  const boxes = [...cellBoxes(domain)];
  const areTimesChosen = !!(model.output.times ?? model.output.frames);
  return plans.flatMap((plan) => {
    const { analysis } = plan.stage;
    if (analysis !== 'dynamic' && analysis !== 'consolidation') return [];
    const drain = slowestDrain(mesh, boxes, plan.stage);
    const own =
      analysis === 'dynamic' ? waveWarnings(plan, drain, boxes) : consolidationWarnings(plan, drain, areTimesChosen);
    return [...own, ...samplingWarnings(plan)];
  });
}
