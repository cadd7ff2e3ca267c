import { listMethods } from '../../../core/analysis/registry.ts';
import { formatNumber, SIGN_CONVENTION } from '../../../core/model/display.ts';
import { parseModel } from '../../../core/model/parse.ts';
import type { Geometry, MethodKind } from '../../../core/model/types.ts';
import { describeOptions, isDynamic } from '../../results/describe.ts';
import { type Block, paragraph, table } from '../document.ts';
import type { Subject } from '../subject.ts';

const KINDS: Readonly<Record<MethodKind, string>> = { formulation: 'Formulation', scheme: 'Scheme', solver: 'Solver' };

const GEOMETRY_ASSUMPTIONS: Readonly<Record<Geometry, string[]>> = {
  column: ['In a column, the ground and the water move only vertically, as under a load of unlimited extent.'],
  'plane-strain': ['In plane strain, nothing varies or moves along y.'],
  axisymmetric: ['With axial symmetry, x is the radius and yy is the hoop direction.'],
  '3d': [],
};

function assumptionsOf({ run, input }: Subject): string[] {
  const { stages, method } = parseModel(input);
  const hasAutomaticSteps = stages.some(({ steps, duration }) => steps === undefined && duration > 0);
  return [
    'The ground is fully saturated and its skeleton is linear elastic, with small strains. There is no yield, creep or failure, so these results say nothing about stability.',
    "Water flows by Darcy's law. Stiffness and permeability stay constant.",
    'Only the changes that the loads cause are computed. Stresses and pore pressures leave out self-weight and hydrostatic pressure.',
    isDynamic(run)
      ? 'Dynamic stages include inertia. The boundaries reflect waves.'
      : 'Inertia is neglected in consolidation.',
    ...GEOMETRY_ASSUMPTIONS[run.geometry],
    ...(hasAutomaticSteps
      ? [`Automatic time steps use a step tolerance of ${formatNumber(method.stepTolerance)}.`]
      : []),
    'The error of the mesh is not estimated. Compare with a run on a finer mesh.',
  ];
}

export function methodBlocks(subjects: readonly Subject[]): Block[] {
  const known = listMethods();
  const rows = Object.entries(KINDS).flatMap(([kind, kindName]) => {
    const choiceOf = ({ run }: Subject): Subject['run']['setup']['method'][MethodKind] =>
      run.setup.method[kind as MethodKind];
    return [...Map.groupBy(subjects, (subject) => JSON.stringify(choiceOf(subject))).values()].map((users) => {
      const choice = choiceOf(users[0]);
      const info = known.find((method) => method.kind === kind && method.id === choice.id);
      const lines = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join('\n');
      return [
        lines(kindName, users.length < subjects.length && users.map(({ name }) => name).join(', ')),
        lines(info?.title ?? choice.id, describeOptions(choice)),
        info?.summary ?? '',
        info?.citation ?? '',
      ];
    });
  });
  return [
    ...table('Methods', ['Part', 'Method and options', 'What it does', 'Source'], rows),
    { kind: 'list', items: [...new Set(subjects.flatMap(assumptionsOf))] },
    paragraph(`Sign convention. ${SIGN_CONVENTION}`),
  ];
}
