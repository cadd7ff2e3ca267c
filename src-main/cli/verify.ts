import { formatNumber } from '../../core/model/display.ts';
import { refuse } from '../../core/model/errors.ts';
import { unknownName } from '../../core/model/nearest.ts';
import { VERIFICATION_CASES } from '../../core/verification/cases.ts';
import type { Check } from '../../core/verification/check.ts';
import { toFailure } from '../system/failures.ts';
import { type Answer, EXIT, table, tell } from './output.ts';

type Case = (typeof VERIFICATION_CASES)[number];

interface Verdict extends Pick<Case, 'id' | 'title' | 'reference'> {
  readonly passed: boolean;
  readonly checks: readonly Check[];
  readonly failure?: string;
}

function judge(testCase: Case): Verdict {
  const { id, title, reference } = testCase;
  tell(`Running ${id}...`);
  try {
    const checks = testCase.run();
    return { id, title, reference, passed: checks.length > 0 && checks.every(({ passed }) => passed), checks };
  } catch (error) {
    return { id, title, reference, passed: false, checks: [], failure: toFailure(error).message };
  }
}

function describe({ id, title, reference, checks, failure }: Verdict): string {
  const rows = checks.map((check) => [
    check.passed ? 'ok' : 'FAILED',
    check.label,
    ...[check.computed, check.reference].map((value) => `${formatNumber(value, 6)} ${check.unit}`.trim()),
    check.criterion,
  ]);
  const body = failure ? `FAILED  ${failure}` : table([['', 'Check', 'Computed', 'Reference', 'Criterion'], ...rows]);
  return `${id}: ${title}\nReference: ${reference}\n${body}`;
}

export function verify(ids: readonly string[], { long, list }: { long?: boolean; list?: boolean }): Answer {
  const known = VERIFICATION_CASES.map(({ id }) => id);
  for (const id of ids) if (!known.includes(id)) refuse('verify', unknownName('case', id, known));
  const chosen = VERIFICATION_CASES.filter(({ id, isLong }) =>
    ids.length > 0 ? ids.includes(id) : list || long || !isLong,
  );
  if (list) {
    return {
      json: chosen.map(({ id, title, reference, isLong }) => ({ id, title, reference, isLong })),
      text: table([
        ['Case', 'Length', 'Title'],
        ...chosen.map(({ id, isLong, title }) => [id, isLong ? 'long' : 'quick', title]),
      ]),
    };
  }
  const cases = chosen.map(judge);
  const failed = cases.filter(({ passed }) => !passed).map(({ id }) => id);
  if (failed.length > 0) tell(`Verification failed: ${failed.join(', ')}.`);
  return {
    status: failed.length > 0 ? EXIT.failed : EXIT.done,
    json: { passed: failed.length === 0, cases },
    text: [...cases.map(describe), `${cases.length - failed.length} of ${cases.length} cases passed.`].join('\n\n'),
  };
}
