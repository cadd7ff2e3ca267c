// JSON.parse keeps the last of two equal keys without a word and often names no place, so the text is checked first.
import { refuse } from '../model/errors.ts';

const MOST_NESTING = 64;
const SPACE = /[ \t\n\r]*/y;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/y;
const WORD = /true|false|null/y;
const PLAIN_CHARACTERS = /[ !#-[\]-\uFFFF]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})/y;

const HINTS: readonly (readonly [RegExp, string])[] = [
  [/^(\/[/*]|#)/, 'JSON has no comments: remove it.'],
  [/^['‘’“”„]/, 'Use straight double quotes.'],
  [/^[\u00A0\u2000-\u200B\u202F\uFEFF]/, 'This is a special kind of space: type a plain one.'],
  [/^\p{L}/u, 'Keys, words and numbers with a unit go in double quotes, as "100 kPa".'],
  [/^\.?\d/, 'Write numbers as 0.5, with a decimal point and no thousands mark.'],
];

class Checker {
  private at = 0;
  private readonly text: string;
  private readonly name: string;

  constructor(text: string, name: string) {
    this.text = text;
    this.name = name;
  }

  document(): void {
    this.value(0);
    this.take(SPACE);
    if (this.at < this.text.length) this.expected('the end of the file');
  }

  private fail(message: string, at = this.at): never {
    const lines = this.text.slice(0, at).split('\n');
    refuse(`${this.name}, line ${lines.length}, column ${lines[lines.length - 1].length + 1}`, message);
  }

  private expected(what: string): never {
    const rest = this.text.slice(this.at, this.at + 16).split('\n')[0];
    if (this.at >= this.text.length) this.fail(`the text ends where JSON needs ${what}. Is part of it missing?`);
    const hint = HINTS.find(([pattern]) => pattern.test(rest))?.[1] ?? 'Check the commas and brackets before it.';
    this.fail(`JSON needs ${what} here, not ${JSON.stringify(rest)}. ${hint}`);
  }

  private take(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text)?.[0] ?? '';
    this.at += match.length;
    return match;
  }

  private accept(mark: string): boolean {
    this.take(SPACE);
    const isNext = this.text[this.at] === mark;
    if (isNext) this.at++;
    return isNext;
  }

  private restOfString(): void {
    do this.take(PLAIN_CHARACTERS);
    while (this.take(ESCAPE));
    if (this.text[this.at] === '\\') this.fail('a backslash inside quotes must be doubled.');
    if (this.text[this.at] === '\t') this.fail('a tab cannot stand inside quotes. Type a space.');
    if (this.text[this.at] !== '"') this.fail('the text in quotes is not closed. Add the missing quote.');
    this.at++;
  }

  private key(seen: Set<string>): void {
    if (!this.accept('"')) this.expected('a key in double quotes');
    const start = this.at - 1;
    this.restOfString();
    const key = JSON.parse(this.text.slice(start, this.at)) as string;
    if (seen.has(key)) this.fail(`the key "${key.slice(0, 80)}" is given twice. Keep one.`, start);
    if (key === '__proto__') this.fail('"__proto__" cannot be a key. Choose another name.', start);
    seen.add(key);
    if (!this.accept(':')) this.expected('a colon');
  }

  private members(closing: '}' | ']', depth: number): void {
    if (depth > MOST_NESTING) this.fail(`brackets are nested more than ${MOST_NESTING} deep.`);
    const seen = new Set<string>();
    if (this.accept(closing)) return;
    for (;;) {
      if (closing === '}') this.key(seen);
      this.value(depth);
      if (this.accept(closing)) return;
      if (!this.accept(',')) this.expected(`a comma or ${closing}`);
      const comma = this.at - 1;
      if (this.accept(closing)) this.fail(`JSON allows no comma before ${closing}. Remove it.`, comma);
    }
  }

  private value(depth: number): void {
    if (this.accept('{')) return this.members('}', depth + 1);
    if (this.accept('[')) return this.members(']', depth + 1);
    if (this.accept('"')) return this.restOfString();
    if (this.take(WORD)) return;
    const number = this.take(NUMBER);
    if (!number) this.expected('a value');
    if (!Number.isFinite(Number(number))) this.fail('this number is too large.', this.at - number.length);
  }
}

/** Throws `InputError` with the line and column of the first fault. */
export function parseJson(text: string, name: string): unknown {
  if (text.trim() === '') refuse(name, 'the file is empty.');
  new Checker(text, name).document();
  return JSON.parse(text);
}
