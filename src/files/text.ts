/** A text file's contents: in Unicode, or else in Windows's Western code page. Null if it is no text. */
export function decodeText(bytes: Uint8Array): string | null {
  const text = decodeUnicode(bytes) ?? new TextDecoder("windows-1252").decode(bytes);
  return text.includes("\0") ? null : text;
}

/** Text in UTF-8 or UTF-16, with or without a byte-order mark; undefined for any other bytes. */
export function decodeUnicode(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(wideEncoding(bytes) ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Without a mark, UTF-16 shows in the zero half of each digit, separator and Latin letter. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  const start = bytes.subarray(0, 1000);
  const [even, odd] = [0, 1].map((half) => start.filter((byte, k) => byte === 0 && k % 2 === half).length);
  if (10 * Math.abs(even - odd) < start.length) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}
