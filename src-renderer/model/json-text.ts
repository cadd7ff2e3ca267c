import { messageOf } from '../api/client.ts';
import { isRecord } from './json-path.ts';

const LINE_WIDTH = 88;

/** JSON as people write model files: whatever fits on one line stays on one line. */
export function formatJson(value: unknown, indent = ''): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  const items = Object.entries(value).map(
    ([key, item]) => `${isList ? '' : `${JSON.stringify(key)}: `}${formatJson(item, inner)}`,
  );
  const [open, close] = isList ? '[]' : '{}';
  const gap = isList || items.length === 0 ? '' : ' ';
  const line = `${open}${gap}${items.join(', ')}${gap}${close}`;
  if (!line.includes('\n') && indent.length + line.length <= LINE_WIDTH) return line;
  return `${open}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${close}`;
}

export function readJson(text: string): { readonly input: object } | { readonly problem: string } {
  try {
    const input: unknown = JSON.parse(text);
    return isRecord(input) ? { input } : { problem: 'A model is one object in { }' };
  } catch (error) {
    return { problem: messageOf(error) };
  }
}
