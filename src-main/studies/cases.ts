// The models that a study runs.
import { InputError, refuse } from '../../core/model/errors.ts';
import type { ModelInput } from '../../core/model/schema.ts';
import type { ModelCheck } from '../api/contract.ts';
import type { StudyPlan } from '../api/study-contract.ts';
import { checkModel } from '../jobs/check.ts';
import type { StudyCase } from '../store/records.ts';
import { loadModel } from '../system/load-model.ts';
import { applyOverride } from './overrides.ts';

const MOST_CASES = 1000;
const COARSEST_STEPS = 40;

function sweep(base: unknown, { parameters }: Extract<StudyPlan, { kind: 'sweep' }>): StudyCase[] {
  const count = parameters.reduce((product, { values }) => product * values.length, 1);
  if (count > MOST_CASES) refuse('parameters', `these make ${count} cases. Give at most ${MOST_CASES}.`);
  if (new Set(parameters.map(({ path }) => path)).size < parameters.length)
    refuse('parameters', 'a key is varied twice. Give all its values at once.');
  let cases: StudyCase[] = [{ label: '', input: base }];
  for (const { path, values } of parameters) {
    cases = cases.flatMap(({ label, input }) =>
      values.map((value) => ({
        label: `${label && `${label}, `}${path} = ${typeof value === 'string' ? value : JSON.stringify(value)}`,
        input: applyOverride(input, `${path}=${JSON.stringify(value)}`),
      })),
    );
  }
  return cases;
}

function schemes(base: ModelInput, { methods }: ModelCheck): StudyCase[] {
  const given = base.method?.scheme;
  return methods
    .filter(({ kind, refusal }) => kind === 'scheme' && !refusal)
    .map(({ id, title }) => {
      const scheme = typeof given === 'object' && given.id === id ? given : id;
      return { label: title, input: { ...base, method: { ...base.method, scheme } } };
    });
}

/** Cells and steps are even: graded cells and controlled steps do not halve everywhere, which extrapolation needs. */
function refinements(base: ModelInput, { gridLines = [] }: ModelCheck): StudyCase[] {
  const { ground, stages } = loadModel(base);
  if (ground.meshFile) refuse('mesh', 'a mesh from a file cannot be refined. Sweep mesh.file over finer meshes.');
  const across = gridLines.slice(0, -1).map((lines) => lines.length - 1);
  let top = 0;
  const down = ground.layers.map(({ thickness }) => {
    const [high, low, slack] = [top, (top -= thickness), 1e-9 * thickness];
    return gridLines[across.length].filter((z) => z > low + slack && z < high + slack).length;
  });
  const steps = stages.map(({ analysis, steps: given, index }) => {
    if (analysis === 'dynamic' && !given) refuse(`stages[${index}].steps`, 'give the steps of the coarsest run.');
    if (analysis === 'consolidation' && !base.stages[index].duration)
      refuse(
        `stages[${index}].duration`,
        'refinement takes equal steps, which need a duration. Give the longest that the stage may last.',
      );
    return given ?? (analysis === 'consolidation' ? COARSEST_STEPS : undefined);
  });
  return [1, 2, 4].map((factor) => ({
    label: `Cells and steps ×${factor}`,
    input: {
      ...base,
      ground: {
        ...base.ground,
        elementSize: undefined,
        divisions: across.length > 0 ? across.map((count) => factor * count) : undefined,
        layers: base.ground?.layers.map((layer, i) => ({ ...layer, divisions: factor * down[i] })),
      },
      stages: base.stages.map((stage, i) => ({ ...stage, steps: steps[i] && factor * steps[i] })),
    },
  }));
}

/** Refuses the whole study if any case cannot be read. `attach` brings the files that only a case names. */
export async function studyCases(
  base: ModelInput,
  plan: StudyPlan,
  attach = (input: unknown): unknown => input,
): Promise<StudyCase[]> {
  const check = await checkModel(base);
  if (!check.setup) throw new InputError(check.issues);
  const made =
    plan.kind === 'sweep' ? sweep(base, plan) : (plan.kind === 'schemes' ? schemes : refinements)(base, check);
  return made.map(({ label, input: written }) => {
    const input: unknown = JSON.parse(JSON.stringify(attach(written)));
    try {
      loadModel(input);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refuse(`Case "${label}"`, error.message);
    }
    return { label, input };
  });
}
