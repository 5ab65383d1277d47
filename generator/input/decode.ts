import { InputError } from '../../src/errors.js';

const MARKS: readonly (readonly [string, readonly number[]])[] = [
  ['utf-32', [0xff, 0xfe, 0, 0]],
  ['utf-32', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];
const SNIFFED_BYTES = 4096;

/** UTF-16 without a mark shows in the zero halves of its ASCII characters. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  const marked = MARKS.find(([, mark]) => mark.every((byte, i) => bytes[i] === byte));
  if (marked) return marked[0];
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const [even, odd] = [0, 1].map((parity) => head.filter((byte, i) => byte === 0 && i % 2 === parity).length);
  return 8 * Math.max(even, odd) > head.length ? (odd > even ? 'utf-16le' : 'utf-16be') : undefined;
}

function decodeAs(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    // Unless it streams, Node 20 decodes windows-1252 as Latin-1, and loses its dashes and quotes.
    const decoder = new TextDecoder(encoding, { fatal: true });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

/**
 * A file does not say which code page it is in. The choice only affects comments and the spelling of names, which stays
 * consistent. The exception is Greek, whose alpha and pi stand alone where the Western page has á and ð.
 */
function decodeCodePage(bytes: Uint8Array): string | undefined {
  const western = decodeAs('windows-1252', bytes);
  const greek = /^[^#\n]*(?<![\p{L}#])[áð](?!\p{L})/mu.test(western ?? '');
  return (greek ? decodeAs('windows-1253', bytes) : undefined) ?? western;
}

/** The text of a file in UTF-8, UTF-16 or a Windows code page, without its byte-order mark. */
export function decodeText(bytes: Uint8Array, file: string): string {
  const encoding = markedEncoding(bytes);
  const text = encoding ? decodeAs(encoding, bytes) : (decodeAs('utf-8', bytes) ?? decodeCodePage(bytes));
  if (text !== undefined && !text.includes('\0')) return text;
  throw new InputError(
    'not-text',
    `${file} is not text in UTF-8, UTF-16 or a Windows code page. Save it as plain text in UTF-8.`,
  );
}
