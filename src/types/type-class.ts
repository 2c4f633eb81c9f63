import { typeName } from "../runtime/type-shape.js";
import { ArrayType, type DataType, DecimalType, DOUBLE, INT, MapType, TIMESTAMP, VOID } from "./data-type.js";
import { isIntegral, isNumeric } from "./predicates.js";

/** A family of types that a parameter accepts: Spark's AbstractDataType. */
export interface TypeClass {
  readonly kind: "class";
  /** As shown in messages and docs. */
  readonly name: string;
  readonly accepts: (type: DataType) => boolean;
  /** What an untyped NULL becomes, if anything. */
  readonly defaultType?: DataType;
  /** For `oneOf`: the implicit casts to try, in order. */
  readonly members?: readonly (DataType | TypeClass)[];
}

export function typeClass(name: string, accepts: TypeClass["accepts"], defaultType?: DataType): TypeClass {
  return { kind: "class", name, accepts, defaultType };
}

export const ANY = typeClass("ANY", () => true);
export const NUMERIC = typeClass("NUMERIC", isNumeric, DOUBLE);
export const INTEGRAL = typeClass("INTEGRAL", isIntegral, INT);
export const ANY_DECIMAL = typeClass("DECIMAL", (type) => type.kind === "decimal", new DecimalType(38, 18));
export const ANY_TIMESTAMP = typeClass("TIMESTAMP", ({ kind }) => kind.startsWith("timestamp"), TIMESTAMP);
export const ANY_ARRAY = typeClass("ARRAY", (type) => type.kind === "array", new ArrayType(VOID));
export const ANY_MAP = typeClass("MAP", (type) => type.kind === "map", new MapType(VOID, VOID));

export function oneOf(...members: readonly (DataType | TypeClass)[]): TypeClass {
  const name = members.map(expectedName).join(" or ");
  return { kind: "class", name, accepts: (type) => members.some((member) => accepts(member, type)), members };
}

/** A parameter that takes no implicit cast, but for an untyped NULL: Spark's ExpectsInputTypes. */
export function exactly(expected: DataType | TypeClass): TypeClass {
  return typeClass(expectedName(expected), (type) => accepts(expected, type), defaultTypeOf(expected));
}

function defaultTypeOf(expected: DataType | TypeClass): DataType | undefined {
  if (expected.kind !== "class") return expected;
  return expected.members ? defaultTypeOf(expected.members[0]) : expected.defaultType;
}

export function expectedName(expected: DataType | TypeClass): string {
  return expected.kind === "class" ? expected.name : typeName(expected);
}

/** Whether a parameter takes the type as it is. STRING takes any collation, and an interval type any of its units. */
export function accepts(expected: DataType | TypeClass, type: DataType): boolean {
  switch (expected.kind) {
    case "class":
      return expected.accepts(type);
    case "array":
      return type.kind === "array" && accepts(expected.elementType, type.elementType);
    case "map":
      return (
        type.kind === "map" && accepts(expected.keyType, type.keyType) && accepts(expected.valueType, type.valueType)
      );
    case "decimal":
    case "struct":
      return typeName(expected) === typeName(type);
    default:
      return expected.kind === type.kind;
  }
}
