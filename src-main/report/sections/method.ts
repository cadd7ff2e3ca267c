import { listMethods } from '../../../core/analysis/registry.ts';
import { SIGN_CONVENTION } from '../../../core/model/display.ts';
import type { MethodChoice, MethodKind } from '../../../core/model/types.ts';
import { describeOptions } from '../../results/describe.ts';
import { type Block, paragraph, table } from '../document.ts';
import type { Subject } from '../subject.ts';
import { assumptionsOf } from './assumptions.ts';

const KINDS: Readonly<Record<MethodKind, string>> = { formulation: 'Formulation', scheme: 'Scheme', solver: 'Solver' };

export function methodBlocks(subjects: readonly Subject[]): Block[] {
  const known = listMethods();
  const rows = Object.entries(KINDS).flatMap(([kind, kindName]) => {
    const uses = subjects.flatMap(({ name, run: { setup } }) =>
      [setup.method, setup.otherMethod ?? []]
        .flat()
        .map((method): { name: string; choice: MethodChoice } => ({ name, choice: method[kind as MethodKind] })),
    );
    return [...Map.groupBy(uses, ({ choice }) => JSON.stringify(choice)).values()].map((group) => {
      const [{ choice }, users] = [group[0], [...new Set(group.map(({ name }) => name))]];
      const info = known.find((method) => method.kind === kind && method.id === choice.id);
      const lines = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join('\n');
      return [
        lines(kindName, users.length < subjects.length && users.join(', ')),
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
