// Text from any program. In data files a wrongly guessed code page can spoil a name, but never a number.
import { analyse } from 'chardet';
import { InputError, refuse } from '../model/errors.ts';
import { decodeText } from './text.ts';

const SAMPLE_BYTES = 20_000;
const LEAST_CONFIDENCE = 30;
const WESTERN = 'windows-1252';

function guessCodePage(bytes: Uint8Array): string {
  const start = Math.max(0, bytes.findIndex((byte) => byte > 127) - 200);
  const sample = bytes.subarray(start, start + SAMPLE_BYTES);
  // Western text has its accents one or two at a time, and in a few of them detection goes astray.
  if (!sample.some((byte, i) => byte > 127 && sample[i + 1] > 127 && sample[i + 2] > 127)) return WESTERN;
  const words = sample.filter((byte) => byte > 64 || byte === 32);
  const [best] = analyse(words).filter(({ name }) => /^(windows-|ISO-8859-[2-9]|KOI8|Shift|EUC|Big5|GB)/.test(name));
  return best && best.confidence >= LEAST_CONFIDENCE ? best.name : WESTERN;
}

function decodeAnyhow(bytes: Uint8Array, name: string): string {
  try {
    return decodeText(bytes, name);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (bytes.includes(0)) refuse(name, 'this is not text in UTF-8, UTF-16 or a code page. Save it as UTF-8.');
    const unmarked = bytes[0] === 0xef && bytes[1] === 0xbb ? bytes.subarray(3) : bytes;
    return new TextDecoder(guessCodePage(unmarked)).decode(unmarked).replace(/\r\n?/g, '\n');
  }
}

/** With plain line feeds, spaces and minus signs, and without stray byte-order marks or the end mark of DOS. */
export function decodeAnyText(bytes: Uint8Array, name: string): string {
  const text = decodeAnyhow(bytes, name).replace(/[\u00a0\u2009\u202f]/g, ' ');
  return text.replaceAll('\ufeff', '').replaceAll('\x1a', '').replaceAll('−', '-');
}
