import type { InputIssue } from '../../core/model/errors.ts';
import { isWithin } from './json-path.ts';

/** The top-level keys that each tab edits. */
const KEYS = {
  Ground: ['title', 'description', 'geometry', 'initialStress', 'ground', 'mesh'],
  Materials: ['materials', 'water', 'g', 'secondFluid'],
  Boundaries: ['boundaries', 'membranes'],
  Stages: ['stages'],
  'Probes and output': ['probes', 'output'],
  Method: ['method'],
  JSON: [],
} satisfies Record<string, string[]>;

export type ModelTab = keyof typeof KEYS;
export const MODEL_TABS = Object.keys(KEYS) as ModelTab[];

export const tabOf = ({ path }: InputIssue): ModelTab =>
  isWithin(path, 'mesh.boundaries')
    ? 'Boundaries'
    : (MODEL_TABS.find((tab) => KEYS[tab].some((key) => isWithin(path, key))) ?? 'JSON');
