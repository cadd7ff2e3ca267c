// Puts the numbers of each history file in the place of its name. They are factors, like those of any history.
import { formatNumber, formatTime } from './display.ts';
import { mapChecked, refuse } from './errors.ts';
import { type FileHistory, isFileName, type ModelFiles, readAt } from './file-references.ts';
import { historyFile, type HistoryFileData } from './file-schema.ts';
import type { HistoryData, LoadData, ModelData, StageData } from './schema.ts';

type MotionData = NonNullable<StageData['motion']>;
interface Setting {
  readonly files?: ModelFiles;
  readonly stage: StageData;
  readonly warnings: string[];
}

const KINDS = { acceleration: 'acceleration', velocity: 'speed', displacement: 'length' } as const;
const AMOUNTS = { pressure: 'pressure', displacement: 'length', inflow: 'speed' } as const;
/** Times in days or hours, taken for seconds, would fill less of their stage than this. */
const LEAST_SHARE_OF_STAGE = 0.02;
const UNREAD: HistoryData = [[0, 0]];

function referenceOf(history: HistoryData | undefined): HistoryFileData | undefined {
  if (typeof history === 'string') return isFileName(history) ? { file: history } : undefined;
  return history && 'file' in history ? history : undefined;
}

function read(reference: HistoryFileData, files: ModelFiles, { stage, warnings }: Setting, path: string): FileHistory {
  const history = readAt(path, Object.keys(historyFile.shape), () => files.history(reference));
  const { file } = reference;
  const { duration = Infinity, analysis } = stage;
  const end = history.times.at(-1) ?? 0;
  if (history.lacks === 'dt') refuse(`${path}.dt`, `${file} has values but no times. Give their step, as "0.01 s".`);
  if (history.lacks === 'timeUnit' && analysis !== 'dynamic') {
    const [cause, remedy] = [`${file} does not state the unit of its times`, 'in its heading, as "Time (d)"'];
    if (end < LEAST_SHARE_OF_STAGE * duration) refuse(`${path}.timeUnit`, `${cause}. Give it here, or ${remedy}.`);
    warnings.push(`${cause}, so they are read as seconds. State it ${remedy}.`);
  }
  warnings.push(...history.warnings.map((warning) => `${file}: ${warning}`));
  return history;
}

function pairsOf({ times, values, unit }: FileHistory, endsAtRest: boolean): [number, number][] {
  const scale = unit && !unit.dimension ? unit.size : 1;
  const pairs = times.map((time, i): [number, number] => [time, scale * values[i]]);
  if (!endsAtRest) return pairs;
  const [first, last] = [times[0], times[times.length - 1]];
  const step = (last - first) / Math.max(1, times.length - 1);
  const rest: [number, number][] = first > 0 ? [[Math.max(0, first - step), 0]] : [];
  return [...rest, ...pairs, [last + step, 0]];
}

function scaleWarnings({ unit }: FileHistory, amount: number | undefined, file: string, path: string): string[] {
  if (!unit?.dimension || (amount !== undefined && Math.abs(amount / unit.size - 1) < 1e-3)) return [];
  const times = amount === undefined ? 'the amount of the load' : formatNumber(amount / unit.size);
  return [`${path} multiplies the values of ${file} by ${times}. To take them as they stand, give "1 ${unit.name}".`];
}

function withLoadFile(load: LoadData, setting: Setting, path: string): LoadData {
  const reference = referenceOf(load.history);
  if (!reference || !setting.files) return reference ? { ...load, history: UNREAD } : load;
  const history = read(reference, setting.files, setting, `${path}.history`);
  const [{ times, values, unit }, { file }] = [history, reference];
  if (times[0] > 0 && values[0] !== 0)
    refuse(`${path}.history`, `${file} does not state the factor before ${formatTime(times[0])}. Add a row at time 0.`);
  const key = (Object.keys(AMOUNTS) as (keyof typeof AMOUNTS)[]).find((own) => AMOUNTS[own] === unit?.dimension);
  const amount = unit?.dimension === 'flowRate' ? load.well?.rate : key && load[key];
  if (key && amount === undefined)
    setting.warnings.push(
      `${path} is no ${key}, but the values of ${file} are in ${unit?.name}. Check that its amount is what 1 ${unit?.name} stands for.`,
    );
  else setting.warnings.push(...scaleWarnings(history, amount, file, path));
  return { ...load, history: pairsOf(history, history.isSampled && setting.stage.analysis === 'dynamic') };
}

function withMotionFile(motion: MotionData, setting: Setting, path: string): MotionData {
  const reference = referenceOf(motion.history);
  if (!reference) return motion;
  const kinds = Object.keys(KINDS) as (keyof typeof KINDS)[];
  const given = kinds.find((kind) => motion[kind] !== undefined);
  if (!setting.files) return { ...motion, ...(!given && { acceleration: 1 }), history: UNREAD };
  const history = read(reference, setting.files, setting, `${path}.history`);
  const [{ unit, times }, { file }] = [history, reference];
  const stated = history.kind ?? kinds.find((kind) => KINDS[kind] === unit?.dimension);
  if (given && stated && given !== stated)
    refuse(`${path}.${given}`, `${file} is a record of ${stated}. Give that key.`);
  if (!given && !(stated && unit?.dimension)) {
    const remedy = 'Give what a value of 1 stands for, as "1 g" or "1 cm/s2".';
    refuse(`${path}.${stated ?? 'acceleration'}`, `${file} does not state its unit. ${remedy}`);
  }
  if (given) setting.warnings.push(...scaleWarnings(history, motion[given], file, `${path}.${given}`));
  const [{ duration = Infinity }, end] = [setting.stage, times[times.length - 1]];
  if (duration < 0.999 * end)
    setting.warnings.push(`${file} lasts ${formatTime(end)}, but its stage ends after ${formatTime(duration)}.`);
  return { ...motion, ...(!given && stated && { [stated]: unit?.size }), history: pairsOf(history, true) };
}

export function withHistoryFiles(data: ModelData, files?: ModelFiles): { data: ModelData; warnings: string[] } {
  const warnings: string[] = [];
  const stages = mapChecked(data.stages, (stage, s) => {
    const [{ loads, motion }, setting] = [stage, { files, stage, warnings }];
    return {
      ...stage,
      loads: loads && mapChecked(loads, (load, i) => withLoadFile(load, setting, `stages[${s}].loads[${i}]`)),
      motion: motion && withMotionFile(motion, setting, `stages[${s}].motion`),
    };
  });
  return { data: { ...data, stages }, warnings: [...new Set(warnings)] };
}
