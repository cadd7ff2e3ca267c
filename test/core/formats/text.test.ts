import { expect, test } from 'vitest';
import { parseJson } from '../../../core/formats/json.ts';
import { csvPieces } from '../../../core/formats/table.ts';
import { decodeText } from '../../../core/formats/text.ts';

const TEXT = '{\r\n"title": "Böschung σ"\r\n}';
const utf16 = (text: string): Buffer => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${TEXT}`)],
  ['UTF-16 LE with a mark', utf16(`\uFEFF${TEXT}`)],
  ['UTF-16 BE with a mark', utf16(`\uFEFF${TEXT}`).swap16()],
  ['UTF-16 LE', utf16(TEXT)],
  ['UTF-16 BE', utf16(TEXT).swap16()],
])('%s is read', (_, bytes) => {
  expect(decodeText(bytes, 'a')).toBe('{\n"title": "Böschung σ"\n}');
});

test('a code page or binary data is refused, not garbled', () => {
  expect(() => decodeText(Buffer.from(TEXT, 'latin1'), 'a')).toThrow(/a, line 2: .*Save the file as UTF-8/);
  expect(() => decodeText(Uint8Array.of(80, 75, 3, 4, 0, 0), 'a')).toThrow(/not text/);
});

test('sound JSON reads as JSON.parse reads it', () => {
  const text = ' {"a": [1, -2.5e-3, true, null, {}, []], "b": {"a": "\\"\\u00e9\\\\ 😀"}}\n';
  expect(parseJson(text, 'a')).toEqual(JSON.parse(text));
});

test.each([
  ['{"E": 1,\n "\\u0045": 2}', /line 2, column 2: the key "E" is given twice/],
  ['{"a": [1, 2,\n]}', /line 1, column 12: .*no comma before \]/],
  ['{"a": 1\n "b": 2}', /line 2, column 2: .*needs a comma/],
  ['{"E": 10 MPa}', /column 10: .*in double quotes/],
  ['{"nu": 0,3}', /column 10: .*decimal point/],
  ['{“a”: 1}', /column 2: .*straight double quotes/],
  ['{ // note\n}', /column 3: .*no comments/],
  ['{"a": "C:\\data"}', /column 10: .*backslash/],
  ['{"a": "b\n}', /line 1, column 9: .*not closed/],
  ['{"a": 1e999}', /column 7: .*too large/],
  ['{"a": 1} x', /column 10: .*end of the file/],
  ['{"__proto__": 1}', /cannot be a key/],
  [' ', /empty/],
])('%j is refused with its place', (text, message) => {
  expect(() => parseJson(text, 'a')).toThrow(message);
});

test('endless nesting is refused before the stack is', () => {
  expect(() => parseJson('['.repeat(1e6), 'a')).toThrow(/nested more than 64/);
});

test('CSV guards text that looks like a formula, and leaves negative numbers alone', () => {
  const csv = [...csvPieces([{ heading: '@a', values: [-1.5, '-1', '+b\nc', 'd,e'] }])].join('');
  expect(csv).toBe(`\uFEFF"'@a"\r\n-1.5\r\n"'-1"\r\n"'+b\nc"\r\n"d,e"\r\n`);
});
