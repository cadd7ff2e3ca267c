import { refuse } from '../model/errors.ts';

const REMEDY = 'Save the file as UTF-8.';

function detectEncoding([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // Without a mark, UTF-16 shows by the empty half of its first letter.
  if (first !== 0 && second === 0) return 'utf-16le';
  if (first === 0 && second !== 0) return 'utf-16be';
  return 'utf-8';
}

/** UTF-8 or UTF-16 as text with plain line feeds. A legacy code page cannot be told from another, so it is refused. */
export function decodeText(bytes: Uint8Array, name: string): string {
  const encoding = detectEncoding(bytes);
  const decode = (fatal: boolean): string => new TextDecoder(encoding, { fatal }).decode(bytes).replace(/\r\n?/g, '\n');
  const text = decode(false);
  if (text.includes('\0')) refuse(name, `this is not text in UTF-8 or UTF-16. ${REMEDY}`);
  if (!text.includes('\uFFFD')) return text;
  try {
    return decode(true);
  } catch {
    const line = text.slice(0, text.indexOf('\uFFFD')).split('\n').length;
    refuse(`${name}, line ${line}`, `a character here is not valid ${encoding.slice(0, 6).toUpperCase()}. ${REMEDY}`);
  }
}
