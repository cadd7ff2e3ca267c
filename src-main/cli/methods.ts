import { listMethods } from '../../core/analysis/registry.ts';
import type { Answer } from './output.ts';

export function methods(): Answer {
  const all = listMethods();
  const entries = all.map(({ id, kind, title, summary, citation, options }) => [
    `${id} (${kind}): ${title}`,
    summary,
    `Source: ${citation}`,
    ...options.map(
      (option) =>
        `Option ${option.key}${option.default === undefined ? '' : ` = ${option.default}`}: ${option.description}`,
    ),
  ]);
  return { json: all, text: entries.map((lines) => lines.join('\n  ')).join('\n\n') };
}
