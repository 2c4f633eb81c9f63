export function bytesMatchAt(bytes: Uint8Array, at: number, needle: Uint8Array): boolean {
  for (let i = 0; i < needle.length; i++) if (bytes[at + i] !== needle[i]) return false;
  return true;
}

export function bytesEqual(bytes: Uint8Array, start: number, end: number, other: Uint8Array): boolean {
  return end - start === other.length && bytesMatchAt(bytes, start, other);
}

/** A hash table. Its size is a power of two, and each item lies at the first free place from its hash on. */
export interface ByteSet {
  readonly items: readonly (Uint8Array | undefined)[];
  /** A bit for each item's length, modulo 32. */
  readonly lengths: number;
  /** How many bytes at either end are hashed. */
  readonly reach: number;
}

function hashOf(bytes: Uint8Array, start: number, end: number, reach: number): number {
  let hash = end - start;
  for (let i = Math.min(reach, (end - start + 1) >> 1) - 1; i >= 0; i--)
    hash = Math.imul(hash ^ (bytes[start + i] << 8) ^ (bytes[end - 1 - i] << 16), 0x9e3779b1) ^ (hash >>> 15);
  return hash >>> 12;
}

const MAX_PROBES = 24;

/** Undefined if the items collide too often. */
export function byteSetOf(given: readonly Uint8Array[]): ByteSet | undefined {
  const reach = given.length <= 8 ? 1 : 128;
  const items: (Uint8Array | undefined)[] = Array.from({ length: 8 << (32 - Math.clz32(given.length)) });
  for (const item of given) {
    const hash = hashOf(item, 0, item.length, reach);
    let probes = 0;
    while (items[(hash + probes) & (items.length - 1)]) if (++probes > MAX_PROBES) return undefined;
    items[(hash + probes) & (items.length - 1)] = item;
  }
  return { items, reach, lengths: given.reduce((bits, item) => bits | (1 << item.length), 0) };
}

export function bytesAmong(bytes: Uint8Array, start: number, end: number, { items, lengths, reach }: ByteSet): boolean {
  if (((lengths >>> (end - start)) & 1) === 0) return false;
  for (let at = hashOf(bytes, start, end, reach); ; at++) {
    const item = items[at & (items.length - 1)];
    if (item === undefined) return false;
    if (bytesEqual(bytes, start, end, item)) return true;
  }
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
