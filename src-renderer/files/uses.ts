// What can be done with a file of numbers in the model in view.
import { GRID_KEYS } from '../../core/model/file-schema.ts';
import { FLOW_SETS, MATERIAL_KEYS, STIFFNESS_SETS } from '../../core/model/key-sets.ts';
import { AXES } from '../../core/model/quantities.ts';
import type { Geometry } from '../../core/model/types.ts';
import type { RecordFacts, TableFacts, ValuesFacts } from '../../src-main/api/file-facts.ts';
import type { BroughtFile } from '../../src-main/api/files-contract.ts';
import { keysAt, listAt, type Path, valueAt, withValue } from '../model/json-path.ts';
import type { ModelTab } from '../model/tabs.ts';
import { withFile } from './edits.ts';

export interface Use {
  readonly label: string;
  /** Where the model then shows it. */
  readonly tab: ModelTab;
  readonly apply: () => unknown;
}

/** Without an amount, a motion takes the unit that its record states, and the check asks for one if there is none. */
export function withHistory(input: unknown, owner: Path, file: BroughtFile): unknown {
  const stale = owner.at(-1) === 'motion' ? ['history', 'acceleration', 'velocity', 'displacement'] : ['history'];
  return withFile(
    stale.reduce((model, key) => withValue(model, [...owner, key], undefined), input),
    [...owner, 'history'],
    file,
  );
}

function historyUses(input: unknown, file: BroughtFile): Use[] {
  return listAt(input, ['stages']).flatMap((stage, s) => {
    const name = String(valueAt(stage, ['name']) ?? `Stage ${s + 1}`);
    const use = (label: string, ...owner: Path): Use => ({
      label: `${name}: ${label}`,
      tab: 'Stages',
      apply: () => withHistory(input, ['stages', s, ...owner], file),
    });
    const loads = listAt(stage, ['loads']).map((_, i) => use(`history of load ${i + 1}`, 'loads', i));
    return [...(valueAt(stage, ['analysis']) === 'dynamic' ? [use('ground motion', 'motion')] : []), ...loads];
  });
}

/** What the material says of that property gives way. */
export function withGridKey(input: unknown, material: string, key: string): unknown {
  const at = ['materials', material];
  const sets = [FLOW_SETS, STIFFNESS_SETS].map((own) => Object.values(own).map(({ keys }): readonly string[] => keys));
  const rivals = sets.find((own) => own.flat().includes(key)) ?? [];
  const stale = rivals.flat().filter((other) => !rivals.some((keys) => keys.includes(key) && keys.includes(other)));
  const [other] = keysAt(input, [...at, 'fromFile']);
  const blank = AXES[valueAt(input, ['geometry']) as Geometry]?.map(() => '');
  const cleared = [key, ...stale].reduce((model, own) => withValue(model, [...at, own], undefined), input);
  return withValue(cleared, [...at, 'fromFile', key], {
    file: '',
    grid: valueAt(input, [...at, 'fromFile', other, 'grid']) ?? blank,
  });
}

function gridUses(input: unknown, file: BroughtFile): Use[] {
  return keysAt(input, ['materials']).flatMap((material) =>
    GRID_KEYS.map((key) => ({
      label: `${material}, cell by cell: ${MATERIAL_KEYS[key].label}`,
      tab: 'Materials',
      apply: () => withFile(withGridKey(input, material, key), ['materials', material, 'fromFile', key], file),
    })),
  );
}

export function usesOf(input: unknown, file: BroughtFile, facts: RecordFacts | TableFacts | ValuesFacts): Use[] {
  const hasTimes = facts.kind === 'record' ? facts.dt !== null : facts.kind === 'table' && facts.columns.length > 1;
  return [...(facts.kind === 'values' ? [] : historyUses(input, file)), ...(hasTimes ? [] : gridUses(input, file))];
}
