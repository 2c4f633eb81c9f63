import type { OutputOptions } from "../../runtime/boundary/write.js";
import type { DataType, StructField } from "../../types/data-type.js";

const DECIMAL = 'import("tungsten-expr").Decimal';

/** TypeScript for the values that a kernel takes; or, given `output`, for those that it returns. */
function typeText(type: DataType, nullable: boolean, output?: OutputOptions): string {
  const text = presentText(type, output);
  return !nullable || text === "null" ? text : `${text} | null${output ? "" : " | undefined"}`;
}

function presentText(type: DataType, output: OutputOptions | undefined): string {
  switch (type.kind) {
    case "void":
      return "null";
    case "opaque":
    case "variant":
      return "unknown";
    case "boolean":
      return "boolean";
    case "tinyint":
    case "smallint":
    case "int":
    case "float":
    case "double":
      return "number";
    case "bigint":
      return output ? (output.bigint ?? "bigint") : "bigint | number";
    case "decimal":
      if (!output) return `${DECIMAL} | string | number | bigint`;
      return output.decimal === "number" || output.decimal === "string" ? output.decimal : DECIMAL;
    case "binary":
      return "Uint8Array";
    case "date":
    case "timestamp":
    case "timestamp_ntz":
      if (!output) return "Date | string";
      return type.kind !== "date" && output.timestamp === "string" ? "string" : "Date";
    case "array":
      return `${output ? "Array" : "ReadonlyArray"}<${typeText(type.elementType, type.containsNull, output)}>`;
    case "map": {
      const key = presentText(type.keyType, output);
      const value = typeText(type.valueType, type.valueContainsNull, output);
      return output ? `Map<${key}, ${value}>` : `ReadonlyMap<${key}, ${value}> | Readonly<Record<string, ${value}>>`;
    }
    case "struct":
      return objectText(type.fields, output);
    default:
      return "string";
  }
}

function objectText(fields: readonly StructField[], output?: OutputOptions): string {
  // A schema may repeat a name, but a TypeScript type may not.
  const distinct = new Map(fields.map((field) => [field.name, field]));
  const members = [...distinct.values()].map(({ name, dataType, nullable }) => {
    const key = JSON.stringify(name).replace(
      /[\u2028\u2029]/g,
      (separator) => `\\u${separator.charCodeAt(0).toString(16)}`,
    );
    return `${key}${nullable && !output ? "?" : ""}: ${typeText(dataType, nullable, output)}`;
  });
  return members.length === 0 ? "object" : `{ ${members.join("; ")} }`;
}

export interface Declared {
  readonly name: string;
  readonly fields: readonly StructField[];
  /** Undefined for a predicate. */
  readonly result?: { readonly type: DataType; readonly nullable: boolean; readonly output: OutputOptions };
}

// Aliases, because TypeScript cannot name an unexported interface in the declarations of a file that uses it.
const KERNEL_TYPES = `type StoredKernel<Row, Result> = {
  (row: Row): Result;
  map(rows: Iterable<Row>): Result[];
  /** The expression, its schema and its options, from which it can be compiled again. */
  readonly sql: string;
  readonly schema: string;
  readonly options: object;
  readonly references: readonly string[];
};
type StoredPredicate<Row> = StoredKernel<Row, boolean> & {
  filter<Own extends Row>(rows: Iterable<Own>): Own[];
  count(rows: Iterable<Row>): number;
};
`;

/** The .d.ts file for a module of these kernels. */
export function printDeclarations(kernels: readonly Declared[]): string {
  const lines = kernels.map(({ fields, result }, i) => {
    const row = objectText(fields);
    const type = result
      ? `StoredKernel<${row}, ${typeText(result.type, result.nullable, result.output)}>`
      : `StoredPredicate<${row}>`;
    return `declare const kernel${i}: ${type};\n`;
  });
  return `${KERNEL_TYPES}${lines.join("")}export { ${kernels.map(({ name }, i) => `kernel${i} as ${name}`).join(", ")} };\n`;
}
