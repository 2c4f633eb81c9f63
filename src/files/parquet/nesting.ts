import type { SchemaTree } from "hyparquet";
import { getMaxDefinitionLevel, getMaxRepetitionLevel } from "hyparquet/src/schema.js";
import type { ArrayValue, Value } from "../../runtime/values.js";
import { ArrayType, type DataType, MapType, StructField, StructType } from "../../types/data-type.js";
import { leafTypeOf } from "./leaf-types.js";
import type { PageCursor } from "./pages.js";

/** A node of the file's schema: its SQL type, and how to put its values together from the stored columns below it. */
export interface Assembly {
  readonly type: DataType;
  /** Gives a function that reads the next value. */
  open(cursorAt: (path: SchemaTree[]) => PageCursor): () => Value;
}

/** @param path from the root down to the node */
export function assemblyOf(path: SchemaTree[]): Assembly {
  const node = path[path.length - 1];
  if (node.element.repetition_type === "REPEATED") return repeated(path, present(path));
  const inner = present(path);
  if (node.element.repetition_type !== "OPTIONAL" || node.children.length === 0) return inner;
  return {
    type: inner.type,
    open(cursorAt) {
      const read = inner.open(cursorAt);
      const isMissing = skipperOfMissing(path, cursorAt);
      return () => (isMissing() ? null : read());
    },
  };
}

/** One occurrence of the node, given that it is there. */
function present(path: SchemaTree[]): Assembly {
  const { element, children } = path[path.length - 1];
  if (children.length === 0) {
    return {
      type: leafTypeOf(element).type,
      open(cursorAt) {
        const cursor = cursorAt(path);
        return () => cursor.take();
      },
    };
  }
  const annotation = element.logical_type?.type ?? element.converted_type;
  const [child] = children;
  const below = [...path, child];
  if (children.length === 1 && child.element.repetition_type === "REPEATED") {
    if (annotation?.startsWith("MAP") && child.children.length === 2) return mapOf(repeated(below, struct(below)));
    if (annotation === "LIST") {
      // Older writers repeat the element itself, where newer ones repeat a group around it.
      const isElement = child.children.length !== 1 || ["array", `${element.name}_tuple`].includes(child.element.name);
      return repeated(below, isElement ? present(below) : assemblyOf([...below, child.children[0]]));
    }
  }
  return struct(path);
}

function struct(path: SchemaTree[]): Assembly {
  const { children } = path[path.length - 1];
  const fields = children.map((child) => assemblyOf([...path, child]));
  return {
    type: new StructType(fields.map(({ type }, i) => new StructField(children[i].element.name, type))),
    open(cursorAt) {
      const readers = fields.map((field) => field.open(cursorAt));
      return () => readers.map((read) => read());
    },
  };
}

function repeated(path: SchemaTree[], element: Assembly): Assembly {
  const depth = getMaxRepetitionLevel(path);
  return {
    type: new ArrayType(element.type),
    open(cursorAt) {
      const read = element.open(cursorAt);
      const isEmpty = skipperOfMissing(path, cursorAt);
      const first = cursorAt(leavesOf(path)[0]);
      return () => {
        const items: Value[] = [];
        if (isEmpty()) return items;
        do items.push(read());
        while (first.repetition() === depth);
        return items;
      };
    },
  };
}

function mapOf(entries: Assembly): Assembly {
  const [key, value] = ((entries.type as ArrayType).elementType as StructType).fields;
  return {
    type: new MapType(key.dataType, value.dataType),
    open(cursorAt) {
      const read = entries.open(cursorAt);
      return () => {
        const pairs = read() as ArrayValue[];
        return { keys: pairs.map((pair) => pair[0]), values: pairs.map((pair) => pair[1]) };
      };
    },
  };
}

/** Gives a test of whether the node is missing next. Each column below it then has one entry for that, which is passed. */
function skipperOfMissing(path: SchemaTree[], cursorAt: (path: SchemaTree[]) => PageCursor): () => boolean {
  const level = getMaxDefinitionLevel(path);
  const cursors = leavesOf(path).map(cursorAt);
  return () => {
    if (cursors[0].definition() >= level) return false;
    for (const cursor of cursors) cursor.take();
    return true;
  };
}

/** The paths to the stored columns under a node, in the file's order. */
export function leavesOf(path: SchemaTree[]): SchemaTree[][] {
  const { children } = path[path.length - 1];
  return children.length === 0 ? [path] : children.flatMap((child) => leavesOf([...path, child]));
}
