export function bytesMatchAt(bytes: Uint8Array, at: number, needle: Uint8Array): boolean {
  for (let i = 0; i < needle.length; i++) if (bytes[at + i] !== needle[i]) return false;
  return true;
}

export function bytesEqual(bytes: Uint8Array, start: number, end: number, other: Uint8Array): boolean {
  return end - start === other.length && bytesMatchAt(bytes, start, other);
}

export function bytesAmong(bytes: Uint8Array, start: number, end: number, items: readonly Uint8Array[]): boolean {
  for (let i = 0; i < items.length; i++) if (bytesEqual(bytes, start, end, items[i])) return true;
  return false;
}

/** Negative, zero or positive. */
export function bytesOrder(bytes: Uint8Array, start: number, end: number, other: Uint8Array): number {
  const shared = Math.min(end - start, other.length);
  for (let i = 0; i < shared; i++) if (bytes[start + i] !== other[i]) return bytes[start + i] - other[i];
  return end - start - other.length;
}

/** A LIKE pattern with `%` only. It has a prefix and a suffix, either of which may be empty. */
export interface BytePattern {
  readonly prefix: Uint8Array;
  readonly infixes: readonly Uint8Array[];
  readonly suffix: Uint8Array;
}

export function bytesLike(bytes: Uint8Array, start: number, end: number, pattern: BytePattern): boolean {
  const { prefix, infixes, suffix } = pattern;
  const stop = end - suffix.length;
  let at = start + prefix.length;
  if (at > stop || !bytesMatchAt(bytes, start, prefix) || !bytesMatchAt(bytes, stop, suffix)) return false;
  for (let i = 0; i < infixes.length; i++) {
    const infix = infixes[i];
    const first = infix[0];
    const last = stop - infix.length;
    while (at <= last && (bytes[at] !== first || !bytesMatchAt(bytes, at, infix))) at++;
    if (at > last) return false;
    at += infix.length;
  }
  return true;
}
