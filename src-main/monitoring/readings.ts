// Monitoring readings from a table: times or dates in one column, and values in another.
import { basename } from 'node:path';
import { MOST_DATA_BYTES } from '../../core/formats/limits.ts';
import { elapsedTimes, readSeries, unitSize } from '../../core/formats/tables/series.ts';
import { readTable } from '../../core/formats/tables/table.ts';
import { refuse } from '../../core/model/errors.ts';
import type { BroughtFile } from '../api/files-contract.ts';
import type { ReadingOptions, Readings } from '../api/study-contract.ts';
import type { Project } from '../store/project.ts';
import { readBytes } from '../system/bytes.ts';
import { requireContent } from '../system/library.ts';

export function parseReadings(
  bytes: Uint8Array,
  name: string,
  quantity: Readings['quantity'],
  options: ReadingOptions,
): Pick<Readings, 'times' | 'values' | 'warnings'> {
  const series = readSeries(readTable(bytes, name, options.sheet), options);
  const size = unitSize('unit', options.unit, series.heading, quantity === 'settlement' ? 'length' : 'pressure');
  // One set of options may serve files with and without dates.
  const times = elapsedTimes(series, series.isDated ? { start: options.start } : { timeUnit: options.timeUnit });
  const repeated = times.findIndex((time, i) => time === times[i - 1]);
  if (repeated >= 0) refuse(series.placeOf(repeated), 'another line has the same time. Keep one of the two.');
  if (times[0] < 0)
    refuse(series.placeOf(0), "this reading is before the model's time zero. Remove it, or give an earlier start.");
  const [values, warnings] = [series.values.map((value) => size * value), [...series.warnings]];
  if (quantity === 'settlement' && values[values.length - 1] < 0)
    warnings.push('The last reading is negative, which means heave: settlement is positive downward.');
  return { times, values, warnings };
}

export function importReadings(
  project: Project,
  source: string | BroughtFile,
  { probe, quantity }: Pick<Readings, 'probe' | 'quantity'>,
  options: ReadingOptions,
): Readings {
  const name = typeof source === 'string' ? basename(source) : source.name;
  const bytes = typeof source === 'string' ? readBytes(source, MOST_DATA_BYTES) : requireContent(name, source.checksum);
  return project.records.addReadings(
    { name, probe, quantity, ...parseReadings(bytes, name, quantity, options) },
    bytes,
  );
}
