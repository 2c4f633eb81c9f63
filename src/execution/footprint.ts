// Estimates of memory, for caches. `node --expose-gc tools/limits/scaling.js` holds them against the real heap.
import { weigh } from "../runtime/guards.js";
import type { Expr } from "../tree/expr.js";
import { visit } from "../tree/walk.js";

const BYTES_PER_PROGRAM = 8000;
/** For the node and its syntax. */
const BYTES_PER_ANALYZED_NODE = 450;
/** For the node, its source and its machine code. */
const BYTES_PER_RUNNING_NODE = 900;
const BYTES_PER_ITEM = 40;
const BYTES_PER_CHARACTER = 2;
const LARGEST = 1e8;

/** It stops counting once past `most`. */
export function bytesOfValue(value: unknown, most: number): number {
  return weigh(value, BYTES_PER_ITEM, BYTES_PER_CHARACTER, most);
}

export function bytesOfProgram(analyzed: Expr, running: Expr): number {
  return (
    BYTES_PER_PROGRAM + bytesOfTree(analyzed, BYTES_PER_ANALYZED_NODE) + bytesOfTree(running, BYTES_PER_RUNNING_NODE)
  );
}

function bytesOfTree(root: Expr, perNode: number): number {
  let bytes = 0;
  visit(root, (node) => {
    bytes += perNode;
    if (node.kind !== "literal") return;
    if (node.origin)
      bytes += bytesOfTree(node.origin, perNode) + (node.origin.traits.nodes?.(node.value as never) ?? 0) * perNode;
    else bytes += bytesOfValue(node.value, LARGEST - bytes);
  });
  return bytes;
}
