import type { RunState } from "../../../runtime/run-state.js";
import { decodeUtf8, writeUtf8 } from "../../../runtime/strings/utf8.js";
import type { Call, Expr } from "../../../tree/expr.js";

/** A string of valid UTF-8: the place in `bounds` of its start, which its end follows. */
export type Span = number;

/** Words are read and written whole, and so may run past a span's end. */
const PADDING = 32;
/** Past this, a call into the host copies faster than a loop. */
const LONG = 192;
/** A form leaves a longer result to the call's body, which asks the limits first. */
export const MOST_BYTES = 1 << 20;

/** The strings of one block, and those made from them, in one buffer. It belongs to a call. */
export class Spans {
  bytes = new Uint8Array(1024);
  view = new DataView(this.bytes.buffer);
  bounds = new Int32Array(0);
  /** Where the current row's strings start. The block's input lies below, and the results that a sink has kept. */
  base = 0;
  /** The first free byte. */
  top = 0;
  /** Whether every span is ASCII, so that a character is a byte. */
  isAscii = true;
  /** Set by a form that returns nothing because its result is NULL. */
  isNull = false;
  /** Copies of the block's input that forms have made, each changed in its own way: where they start and end. */
  readonly mirrors = new Map<object, readonly [start: number, end: number]>();
  readonly state: RunState;

  constructor(state: RunState) {
    this.state = state;
  }

  /** Makes room for that many bytes from `at` on. Read `bytes` and `view` only after it. */
  reserve(at: number, length: number): void {
    if (at + length + PADDING > this.bytes.length) this.grow(at + length + PADDING);
  }

  private grow(least: number): void {
    const bytes = new Uint8Array(least + Math.min(least >>> 1, 16 * MOST_BYTES));
    bytes.set(this.bytes);
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
  }

  size(span: Span): number {
    return this.bounds[span + 1] - this.bounds[span];
  }

  slice(out: Span, start: number, end: number): Span {
    this.bounds[out] = start;
    this.bounds[out + 1] = end;
    return out;
  }

  /** What has been written from `top` up to `end`. */
  close(out: Span, end: number): Span {
    this.slice(out, this.top, end);
    this.top = end;
    return out;
  }

  /** Copies bytes to `at`, which does not lie among them, and returns where they end. */
  copy(at: number, start: number, end: number): number {
    this.reserve(at, end - start);
    const { view } = this;
    if (end - start > LONG) this.bytes.copyWithin(at, start, end);
    else {
      for (let from = start, to = at; from < end; from += 16, to += 16) {
        view.setInt32(to, view.getInt32(from, true), true);
        view.setInt32(to + 4, view.getInt32(from + 4, true), true);
        view.setInt32(to + 8, view.getInt32(from + 8, true), true);
        view.setInt32(to + 12, view.getInt32(from + 12, true), true);
      }
    }
    return at + end - start;
  }

  append(at: number, span: Span): number {
    return this.copy(at, this.bounds[span], this.bounds[span + 1]);
  }

  /** Writes bytes from elsewhere. */
  insert(at: number, source: Uint8Array): number {
    this.reserve(at, source.length);
    const { bytes } = this;
    for (let i = 0; i < source.length; i++) bytes[at + i] = source[i];
    return at + source.length;
  }

  /** The text must be well-formed. */
  encode(out: Span, text: string): Span {
    this.reserve(this.top, 3 * text.length);
    const end = writeUtf8(text, this.bytes, this.top);
    this.isAscii &&= end - this.top === text.length;
    return this.close(out, end);
  }

  decode(span: Span): string {
    return decodeUtf8(this.bytes, this.bounds[span], this.bounds[span + 1]);
  }

  /** Lays a row's result after those of the rows before it, and ends the row. It returns the result's size. */
  keep(span: Span): number {
    const start = this.bounds[span];
    const end = this.bounds[span + 1];
    if (start !== this.base) this.copy(this.base, start, end);
    this.base += end - start;
    return end - start;
  }

  /** What a form returns for NULL. */
  none(): undefined {
    this.isNull = true;
    return undefined;
  }

  /** The number of characters between two bytes. */
  count(start: number, end: number): number {
    if (this.isAscii) return end - start;
    const { view } = this;
    let continuing = 0;
    let at = start;
    for (; at + 4 < end; at += 4) continuing += continuingIn(view.getInt32(at, true));
    return at === end ? 0 : end - start - continuing - continuingIn(view.getInt32(at, true) << (8 * (at + 4 - end)));
  }

  /** The byte that lies that many characters past `start`, or `end`. The count is not negative. */
  skip(start: number, end: number, characters: number): number {
    if (characters >= end - start) return end;
    if (this.isAscii) return start + characters;
    const { bytes } = this;
    let at = start;
    for (let left = characters; left > 0 && at < end; left--) at += widthOf(bytes[at]);
    return at;
  }

  /** Where the needle first starts from `start` on, or -1. The needle is not empty. */
  find(start: number, end: number, needle: Span): number {
    const { bytes, bounds, view } = this;
    const from = bounds[needle];
    const last = bounds[needle + 1] - from - 1;
    const firsts = Math.imul(bytes[from], 0x01010101);
    const lasts = Math.imul(bytes[from + last], 0x01010101);
    // Four places at a time: a zero byte shows where both the first byte and the last are right.
    for (let at = start; at + last < end; at += 4) {
      const wrong = (view.getInt32(at, true) ^ firsts) | (view.getInt32(at + last, true) ^ lasts);
      for (
        let zeros = ~(((wrong & 0x7f7f7f7f) + 0x7f7f7f7f) | wrong | 0x7f7f7f7f);
        zeros !== 0;
        zeros &= (zeros - 1) | 0
      ) {
        const found = at + 3 - (Math.clz32(zeros & (0 - zeros)) >> 3);
        if (found + last >= end) return -1;
        if (last < 2 || this.areEqual(found, from, last)) return found;
      }
    }
    return -1;
  }

  areEqual(one: number, other: number, length: number): boolean {
    const { view } = this;
    for (let i = 0; i < length; i += 4) {
      const differing = view.getInt32(one + i, true) ^ view.getInt32(other + i, true);
      if (differing << (8 * Math.max(i + 4 - length, 0)) !== 0) return false;
    }
    return true;
  }
}

const continuingIn = (word: number): number => Math.imul((word >>> 7) & ~(word >>> 6) & 0x01010101, 0x01010101) >>> 24;

/** The bytes of the character that starts with this one. */
export const widthOf = (first: number): number => (first < 0x80 ? 1 : Math.clz32(~first << 24));

export function codePointAt(bytes: Uint8Array, at: number): number {
  const width = widthOf(bytes[at]);
  let code = width === 1 ? bytes[at] : bytes[at] & (0x7f >> width);
  for (let i = 1; i < width; i++) code = (code << 6) | (bytes[at + i] & 0x3f);
  return code;
}

/**
 * A call on spans. `run` takes the call's operands, which are its arguments but for the OPAQUE ones, and puts a string
 * result in `out`. It does the common cases, in linear time. For any other, and for each error, it returns undefined,
 * and the call's own body is given the decoded text. So Spark's odd cases and their messages exist once.
 */
export interface Form<Setting = undefined> {
  readonly run: (spans: Spans, out: Span, setting: Setting, ...operands: never[]) => number | boolean | undefined;
  /** Works the setting out from the call's constants; or gives undefined, if the call has no form after all. */
  readonly prepare?: (call: Call) => Setting | undefined;
  /** Where the operands are not simply among the arguments. Such a form always gives a result. */
  readonly operands?: (call: Call) => readonly Expr[] | undefined;
  /** Whether only a limit can make the call fail, although its traits do not promise so. */
  readonly isTotal?: (call: Call) => boolean;
  /** Runs once a block's input is loaded. The two places after those of `out` are its own. */
  readonly beginBlock?: (spans: Spans, out: Span, setting: Setting, useSimd: boolean) => void;
  /** It charges the limits as the body does. */
  readonly counts?: boolean;
  /** It beats the body even if its result must then be decoded. */
  readonly isWorthDecoding?: boolean;
}

export const ALWAYS = (): boolean => true;

/** The value of an argument, or undefined if it is not a constant. */
export function constantOf<Value>({ args }: Call, index: number): Value | undefined {
  const arg: Expr | undefined = args[index];
  return arg?.kind === "literal" ? ((arg.value ?? undefined) as Value) : undefined;
}

/** The text from which a constant argument was prepared. */
export function sourceOf({ args }: Call, index: number): string | undefined {
  const arg = args[index];
  return arg.kind === "literal" && arg.origin ? constantOf(arg.origin, 0) : undefined;
}

export const isAsciiText = (text: string | undefined): text is string => text !== undefined && !/[^\0-\x7f]/.test(text);
