import { formatNumber, formatPercent } from '../model/display.ts';

export interface Check {
  readonly label: string;
  readonly computed: number;
  readonly reference: number;
  readonly unit: string;
  /** What passing means, for people. */
  readonly criterion: string;
  readonly passed: boolean;
}

export interface VerificationCase {
  readonly id: string;
  readonly title: string;
  /** Where the reference values come from. */
  readonly reference: string;
  readonly isLong: boolean;
  run(): Check[];
}

const percent = (share: number): string => (share >= 1e-4 ? formatPercent(share) : formatNumber(share));

export function near(label: string, computed: number, reference: number, unit: string, share: number): Check {
  const passed = Math.abs(computed - reference) <= share * Math.abs(reference);
  return { label, computed, reference, unit, criterion: share === 0 ? 'equal' : `within ${percent(share)}`, passed };
}

export function within(label: string, computed: number, reference: number, unit: string, margin: number): Check {
  const passed = Math.abs(computed - reference) <= margin;
  return { label, computed, reference, unit, criterion: `within ±${formatNumber(margin)}`, passed };
}

export function atMost(label: string, computed: number, limit: number, unit = ''): Check {
  return { label, computed, reference: limit, unit, criterion: 'at most', passed: computed <= limit };
}

export function atLeast(label: string, computed: number, limit: number, unit = ''): Check {
  return { label, computed, reference: limit, unit, criterion: 'at least', passed: computed >= limit };
}

/** Shows the entry at which two series differ most, and judges that against the reference's peak. */
export function follows(
  label: string,
  computed: readonly number[],
  reference: readonly number[],
  unit: string,
  share: number,
): Check {
  const gaps = reference.map((value, i) => Math.abs(computed[i] - value));
  const worst = Math.max(...gaps) / Math.max(...reference.map(Math.abs));
  const at = Math.max(0, gaps.indexOf(Math.max(...gaps)));
  return {
    label: `${label}, worst of ${reference.length}`,
    computed: computed[at],
    reference: reference[at],
    unit,
    criterion: `within ${percent(share)} of the peak (is ${percent(Number(worst.toPrecision(2)))})`,
    passed: computed.length === reference.length && worst <= share,
  };
}

/** The slope of the error against the cell or step size, between the two finest of a series that halves it. */
export const orderOf = (errors: readonly number[]): number =>
  Math.log2(errors[errors.length - 2] / errors[errors.length - 1]);
