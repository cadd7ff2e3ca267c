import { distance } from 'fastest-levenshtein';

function nearest(word: string, known: readonly string[]): string | undefined {
  const score = (name: string): number => {
    const [typed, candidate] = [word.slice(0, 80).toLowerCase(), name.toLowerCase()];
    return distance(typed, candidate) / Math.max(typed.length, candidate.length);
  };
  return known.toSorted((a, b) => score(a) - score(b))[0];
}

/** The message for a name that is not among the known ones. */
export function unknownName(kind: string, word: string, known: readonly string[]): string {
  const start = `unknown ${kind} "${word.slice(0, 80)}".`;
  if (known.length === 0) return `${start} There are none to choose from here.`;
  const all = known.length > 1 && known.length <= 12 ? ` Known here: ${known.join(', ')}.` : '';
  return `${start} The nearest is "${nearest(word, known)}".${all}`;
}
