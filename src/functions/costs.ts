// The costs that several slow functions share.
import type { Cost } from "../tree/expr.js";

/** Prints each item of a collection. */
export const PRINTS_ITEMS: Partial<Cost> = { call: 16, item: 12 };
/** Builds its result a character or a piece at a time. */
export const REBUILDS_TEXT: Partial<Cost> = { call: 16, character: 2 };
/** Parses a document into values. */
export const PARSES_DOCUMENT = { call: 40, character: 2 } as const;
