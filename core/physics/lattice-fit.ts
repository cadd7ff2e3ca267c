// What a lattice can model, and how it is laid over the ground.
import { formatNumber, formatTime } from '../model/display.ts';
import { depthOf } from '../model/ground.ts';
import { faceLoads } from '../model/loads.ts';
import type { Verdict } from '../model/method.ts';
import { featuresBeyond, type FeatureId } from '../model/features.ts';
import { AXES } from '../model/quantities.ts';
import { MOST_STEPS } from '../model/schema.ts';
import type { Model, Stage } from '../model/types.ts';
import { latticeStep, USUAL_DIFFUSION } from '../schemes/lattice-system.ts';
import { consolidationCoefficient } from './scales.ts';

export const LATTICE_FEATURES: readonly FeatureId[] = [
  'column',
  'plane-strain',
  'consolidation',
  'stages',
  'k0',
  'tied',
  'source',
  'bodyForce',
];

const [USUAL_ROWS, FEWEST_ROWS, MOST_CELLS] = [32, 16, 4e6];
/** Of κ Δt/(storage h²). The paper keeps it from 0.1 to 0.34. */
const LEAST_DIFFUSION = 0.02;
/** The pressure is sound once water has come from this many cells deep, and so is a load this many cells wide. */
const RESOLVING_CELLS = 4;

export interface Layout {
  readonly rows: number;
  /** Whole only if the width fits. */
  readonly columns: number;
  readonly spacing: number;
  readonly usualStep: number;
}

export function layoutOf({ ground, soils: [{ storage, mobility }] }: Model, rows: number): Layout {
  const spacing = depthOf(ground) / rows;
  const across = (ground.plan[0] ?? spacing) / spacing;
  const columns = Math.abs(across - Math.round(across)) < 1e-6 * across ? Math.round(across) : across;
  return { rows, spacing, columns, usualStep: (USUAL_DIFFUSION * storage * spacing ** 2) / mobility[2][2] };
}

/** As near to the model's own cells as its width allows. */
export function usualRows(model: Model): number {
  const { layers, divisions, plan, elementSize } = model.ground;
  const size = elementSize ?? (divisions?.length ? plan[0] / divisions[0] : depthOf(model.ground) / USUAL_ROWS);
  const own = layers.reduce((sum, layer) => sum + (layer.divisions ?? layer.thickness / size), 0);
  const least = Math.max(FEWEST_ROWS, Math.round(own));
  const candidates = Array.from({ length: 100 }, (_, i) => least + i);
  return candidates.find((rows) => Number.isInteger(layoutOf(model, rows).columns)) ?? least;
}

function refusalOfStage({ boundaries, loads }: Stage, model: Model): string | undefined {
  const side = ['left', 'right'].find((name) => {
    const { support = 'roller', flow = 'sealed' } = boundaries[name] ?? {};
    return flow !== 'sealed' || (support !== 'roller' && support !== 'tied');
  });
  if (side) return `its sides must be tied or sealed rollers, and "${side}" is not.`;
  const changed = Object.keys(boundaries).find(
    (name) => boundaries[name].support !== model.stages[0].boundaries[name].support,
  );
  if (changed) return `its supports cannot change between stages, and that of "${changed}" does.`;
  const isOnEnd = (name: string): boolean => ['top', 'bottom'].includes(name);
  const stray = faceLoads(loads).find(({ on }) => 'elevation' in on || !on.every(isOnEnd));
  return stray && `it takes pressures only on the top and the bottom, and ${stray.path} is elsewhere.`;
}

function refusalOf(model: Model, { rows, columns, spacing, usualStep }: Layout): string | undefined {
  const [{ storage, mobility, name }] = model.soils;
  const axes = AXES[model.geometry];
  const isEven = axes.every((i) =>
    axes.every((j) => Math.abs(mobility[i][j] / mobility[2][2] - Number(i === j)) < 1e-9),
  );
  if (storage === 0) return `it needs compressible water or grains, and "${name}" has neither.`;
  if (!isEven) return `it needs one permeability in all directions, and that of "${name}" differs.`;
  const ofStage = model.stages.map((stage) => refusalOfStage(stage, model)).find(Boolean);
  if (ofStage) return ofStage;
  if (!Number.isInteger(columns))
    return `the width is ${formatNumber(columns)} square cells of ${formatNumber(spacing)} m. Change "rows" or the width to make that a whole number.`;
  if (rows * columns > MOST_CELLS) return `${rows} by ${columns} cells are too many. Lower "rows".`;
  const long = model.stages.find((stage) => stage.duration / latticeStep(stage, usualStep) > MOST_STEPS);
  return (
    long &&
    `stage "${long.name}" would take over ${MOST_STEPS} steps of ${formatTime(usualStep)}. Shorten it or lower "rows".`
  );
}

function warningsOf(stage: Stage, model: Model, { spacing, usualStep, columns }: Layout): string[] {
  const diffusion = (USUAL_DIFFUSION * latticeStep(stage, usualStep)) / usualStep;
  const warnings = [];
  if (stage.steps && diffusion < LEAST_DIFFUSION) {
    warnings.push(
      `The steps of stage "${stage.name}" give the lattice a diffusion number of ${formatNumber(diffusion, 2)}, and it is ` +
        `accurate only above ${LEAST_DIFFUSION}. Give about ${Math.ceil(stage.duration / usualStep)} steps, or none.`,
    );
  }
  const drainTime = (RESOLVING_CELLS * spacing) ** 2 / (4 * consolidationCoefficient(model.soils[0], 2));
  const first = Math.min(
    stage.start + stage.duration,
    ...(model.output.times ?? []).filter((time) => time > stage.start),
  );
  if (first - stage.start < drainTime && Object.values(stage.boundaries).some(({ flow }) => flow === 'drained')) {
    warnings.push(
      `Until ${formatTime(stage.start + drainTime)}, the drained layer is too thin for the lattice's cells of ` +
        `${formatNumber(spacing, 2)} m, so results at ${formatTime(first)} are rough. Raise "rows".`,
    );
  }
  const loaded = faceLoads(stage.loads).reduce((sum, { ranges: [range], profile }) => {
    const [from, to] = range ?? (profile ? [profile[0][0], profile[profile.length - 1][0]] : [0, Infinity]);
    return sum + (to - from) / spacing;
  }, 0);
  if (loaded > 0 && loaded < Math.min(columns, RESOLVING_CELLS) - 1e-6)
    warnings.push(
      `The loads of stage "${stage.name}" span only ${formatNumber(loaded, 2)} of the lattice's cells. Raise "rows".`,
    );
  return warnings;
}

export function judgeLattice(model: Model, rows: number): Verdict {
  // The registry names what it lacks.
  if (featuresBeyond(model, LATTICE_FEATURES).length > 0) return {};
  const layout = layoutOf(model, rows);
  const refusal = refusalOf(model, layout);
  if (refusal) return { refusal: `${refusal} The finite elements of "u-p" have no such limit.` };
  const coarse =
    rows < FEWEST_ROWS
      ? [`A lattice of ${rows} rows may be out by several per cent. Give it ${FEWEST_ROWS} or more.`]
      : [];
  return { warnings: [...coarse, ...model.stages.flatMap((stage) => warningsOf(stage, model, layout))] };
}
