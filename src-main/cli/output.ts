import { formatTime } from '../../core/model/display.ts';
import type { Progress } from '../../core/results/types.ts';

export const EXIT = { done: 0, fault: 1, badInput: 2, failed: 3, cancelled: 130 } as const;

/** What a command has to say, for scripts and for people. */
export interface Answer {
  readonly json: unknown;
  readonly text: string;
  readonly status?: number;
}

/** Text from a model or a project must not steer the terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, ' ');

export function tell(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

export function table(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, column) => rows.reduce((most, row) => Math.max(most, row[column].length), 0));
  const line = (row: readonly string[]): string => row.map((cell, column) => cell.padEnd(widths[column])).join('  ');
  return rows.map((row) => line(row).replaceAll('\n', ' ').trimEnd()).join('\n');
}

/** Aborts on Ctrl-C or a request to end. The handlers stay, as a wrapper may pass the same signal on again. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => controller.abort());
  return controller.signal;
}

const BAR_WIDTH = 24;

/** Redrawn in place on a terminal; in a log, a line for each tenth. */
export class ProgressBar {
  private tenthsShown = -1;

  show({ fraction, time, activity }: Progress): void {
    const bar = '#'.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '-');
    const percent = String(Math.floor(100 * fraction)).padStart(3);
    const line = printable(`[${bar}] ${percent} %  t = ${formatTime(time)}  ${activity}`).replaceAll('\n', ' ');
    const tenths = Math.floor(10 * fraction);
    if (process.stderr.isTTY) process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
    else if (tenths > this.tenthsShown) tell(line);
    this.tenthsShown = Math.max(tenths, this.tenthsShown);
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  }
}
