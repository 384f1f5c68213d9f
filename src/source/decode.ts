import { isUtf8 } from 'node:buffer';

const SAMPLE_BYTES = 8000;
const BINARY_CONTROL_SHARE = 0.05;

/** Text with `\n` line ends and no byte-order mark, however the file was saved. */
export function decode(bytes: Uint8Array): string {
  const text = decodeCharacters(bytes).replace(/^\uFEFF+/, '');
  // Git counts lines by `\n`, so a stray `\r` ends a line only in a file that has no other kind.
  return text.includes('\n') ? text.replace(/\r+\n/g, '\n') : text.replaceAll('\r', '\n');
}

function decodeCharacters(bytes: Uint8Array): string {
  const wide = utf16Encoding(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  const utf8 = new TextDecoder().decode(bytes);
  if (isUtf8(bytes) || isDamagedUtf8(utf8)) return utf8;
  // Node 20 decodes windows-1252 as Latin-1 unless it is streaming, which loses curly quotes and dashes.
  return new TextDecoder('windows-1252').decode(bytes, { stream: true });
}

/** Latin-1 all but never forms a valid UTF-8 sequence, so a file with more of those than faults is UTF-8. */
function isDamagedUtf8(text: string): boolean {
  const faults = text.match(/\uFFFD/g)?.length ?? 0;
  return (text.match(/[\u0080-\uFFFC]/g)?.length ?? 0) >= faults;
}

function utf16Encoding(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  if (bytes.length % 2 === 1 || !bytes.subarray(0, SAMPLE_BYTES).includes(0)) return undefined;

  // Without a mark, the high byte of most characters in code is zero. The whole file has to look that way.
  let even = 0;
  let odd = 0;
  for (let i = 0; i < bytes.length; i += 2) {
    if (bytes[i] === 0) even++;
    if (bytes[i + 1] === 0) odd++;
  }
  const characters = bytes.length / 2;
  if (odd > characters * 0.6 && even < characters * 0.05) return 'utf-16le';
  if (even > characters * 0.6 && odd < characters * 0.05) return 'utf-16be';
  return undefined;
}

/** One NUL in a string literal does not make source code binary; a good share of control characters does. */
export function isBinary(text: string): boolean {
  const length = Math.min(text.length, SAMPLE_BYTES);
  let controls = 0;
  for (let i = 0; i < length; i++) {
    const code = text.charCodeAt(i);
    if (code < 9 || (code > 13 && code < 32)) controls++;
  }
  return controls > 1 && controls > length * BINARY_CONTROL_SHARE;
}

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'latin1';

/** Text that `encodeExactly` turns back into the same bytes, with its byte-order mark and line ends. */
export function decodeExactly(bytes: Uint8Array): { text: string; encoding: Encoding } {
  const encoding = utf16Encoding(bytes) ?? (isUtf8(bytes) ? 'utf-8' : 'latin1');
  const copy = Buffer.from(bytes);
  return {
    encoding,
    text:
      encoding === 'utf-16be'
        ? copy
            .subarray(0, copy.length & ~1)
            .swap16()
            .toString('utf-16le')
        : copy.toString(encoding),
  };
}

export function encodeExactly(text: string, encoding: Encoding): Buffer {
  return encoding === 'utf-16be' ? Buffer.from(text, 'utf-16le').swap16() : Buffer.from(text, encoding);
}
