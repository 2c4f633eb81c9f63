import type { Options } from "../execution/options.js";
import type { Decimal } from "../runtime/numbers/decimal-value.js";

/**
 * The rows that a schema takes. For a DDL literal such as `"age INT NOT NULL, name STRING"` that is
 * `{ age: number; name?: string | null }`; for a Standard Schema or a TypeBox schema, the type of the values that it
 * has parsed; for any other schema, or DDL of more than 1,900 characters, any object.
 */
export type InputRow<Schema> = Schema extends {
  readonly "~standard": { readonly types?: { readonly output: infer Row } | undefined };
}
  ? ReadOnly<Row> & object
  : Schema extends { readonly static: infer Row extends object }
    ? ReadOnly<Row>
    : RowFor<Schema, "input", object>;

type ReadOnly<Value> = Value extends Date | Uint8Array | ReadonlyMap<unknown, unknown>
  ? Value
  : Value extends object
    ? string extends keyof Value
      ? AnyRecord
      : { readonly [Key in keyof Value]: ReadOnly<Value[Key]> }
    : Value;

/** The rows that a DataFrame of this schema gives with the default `output` options. */
export type OutputRow<Schema> = RowFor<Schema, "output", Record<string, unknown>>;

/** Options under which a value of any type may do, so that the rows are any objects. */
export type Casting = { readonly input: "cast" | "try_cast" };

export type InputMode = Options["input"];

/** The rows that a schema takes under the option `input`. */
export type TakenRow<Schema, Input extends InputMode> = [Input] extends [Casting["input"]] ? object : InputRow<Schema>;

type Side = "input" | "output";

// Each reader below gives [what it read, the rest of the text], or false for text that it does not understand.
type RowFor<Schema, S extends Side, Loose> = Schema extends string
  ? IsShortLiteral<Schema> extends true
    ? ReadFields<Schema, S, []> extends [infer Row, ""]
      ? Row
      : Loose
    : Loose
  : Loose;

type IsShortLiteral<Text extends string> = Record<never, never> extends Record<Text, 1> ? false : Fits<Text, []>;

// This keeps every loop below under the compiler's limit of 1,000 rounds.
type Fits<Text, Rounds extends 0[]> = Rounds["length"] extends 190
  ? false
  : Text extends `${infer _0}${infer _1}${infer _2}${infer _3}${infer _4}${infer _5}${infer _6}${infer _7}${infer _8}${infer _9}${infer Rest}`
    ? Fits<Rest, [...Rounds, 0]>
    : true;

type Space = " " | "\n" | "\t" | "\r";
type Trim<Text> = Text extends `${Space}${Space}${infer Rest}`
  ? Trim<Rest>
  : Text extends `${Space}${infer Rest}`
    ? Rest
    : Text;

type Before<Text, Ends> = Ends extends [infer End extends string, ...infer Others]
  ? Before<Text extends `${infer Head}${End}${string}` ? Head : Text, Others>
  : Text;

type ReadWord<Text> =
  Before<Text, [" ", ",", "\n", "\t", "\r", ":", "<", ">", "("]> extends infer Word extends string
    ? Text extends `${Word}${infer Rest}`
      ? [Word, Trim<Rest>]
      : false
    : false;

type ReadKeyword<Text> =
  ReadWord<Text> extends [infer Word extends string, infer Rest] ? [Uppercase<Word>, Rest] : false;

type ReadName<Text> = Text extends `\`${infer Name}\`${infer Rest}` ? [Name, Trim<Rest>] : ReadWord<Text>;

type SkipColon<Text> = Text extends `:${infer Rest}` ? Trim<Rest> : Text;
type SkipSize<Text> = Text extends `(${string})${infer Rest}` ? Trim<Rest> : Text;
type SkipCollation<Text> =
  ReadKeyword<Text> extends ["COLLATE", infer Name]
    ? ReadWord<Name> extends [string, infer Rest]
      ? Rest
      : Text
    : Text;
type SkipComment<Text> = ReadKeyword<Text> extends ["COMMENT", `'${string}'${infer Rest}`] ? Trim<Rest> : Text;

type ReadNullability<Text> =
  ReadKeyword<Text> extends ["NOT", infer Next]
    ? ReadKeyword<Next> extends ["NULL", infer Rest]
      ? [never, SkipComment<Rest>]
      : false
    : [null, SkipComment<Text>];

type Field = [name: string, value: unknown, nullability: null];

type ReadFields<Text, S extends Side, Depth extends 0[], Found extends Field = never> =
  ReadName<Trim<Text>> extends [infer Name extends string, infer AfterName]
    ? ReadType<SkipColon<AfterName>, S, Depth> extends [infer Value, infer AfterType]
      ? ReadNullability<AfterType> extends [infer Null extends null, infer Rest]
        ? Rest extends `,${infer Next}`
          ? ReadFields<Next, S, Depth, Found | [Name, Value, Null]>
          : [ObjectOf<Found | [Name, Value, Null], S>, Rest]
        : false
      : false
    : false;

type ObjectOf<Fields extends Field, S extends Side> = S extends "output"
  ? { [F in Fields as F[0]]: F[1] | F[2] }
  : Merged<
      { [F in Fields as null extends F[2] ? never : F[0]]: F[1] } & {
        [F in Fields as null extends F[2] ? F[0] : never]?: F[1] | null | undefined;
      }
    >;

type Merged<Parts> = { [Key in keyof Parts]: Parts[Key] } & {};

type ReadType<Text, S extends Side, Depth extends 0[]> = Depth["length"] extends 6
  ? false
  : ReadKeyword<Text> extends [infer Keyword, infer Rest]
    ? Rest extends `<${infer Inner}`
      ? ReadNested<Keyword, Trim<Inner>, S, [...Depth, 0]> extends [infer Value, `>${infer After}`]
        ? [Value, Trim<After>]
        : false
      : Keyword extends keyof Scalars
        ? [Scalars[Keyword][S], SkipCollation<SkipSize<Rest>>]
        : false
    : false;

type ReadNested<Keyword, Text, S extends Side, Depth extends 0[]> = Keyword extends "STRUCT"
  ? ReadFields<Text, S, Depth>
  : [Keyword, ReadType<Text, S, Depth>] extends ["ARRAY", [infer Element, infer Rest]]
    ? [ArrayOf<Element>[S], Rest]
    : [Keyword, ReadType<Text, S, Depth>] extends ["MAP", [infer Key, `,${infer Next}`]]
      ? ReadType<Trim<Next>, S, Depth> extends [infer Value, infer Rest]
        ? [MapOf<Key, Value>[S], Rest]
        : false
      : false;

type Forms<Input, Output = Input> = { input: Input; output: Output };

type ArrayOf<Element> = Forms<
  readonly (Element | null | undefined)[] | (ArrayBufferView & ArrayLike<Element>),
  (Element | null)[]
>;

// An interface has no index signature, so it passes for no record but one of `any`.
// biome-ignore lint/suspicious/noExplicitAny: see above
type AnyRecord = { readonly [key: string]: any; readonly [Symbol.iterator]?: never };

type MapOf<Key, Value> = Forms<ReadonlyMap<Key, Value | null | undefined> | AnyRecord, Map<Key, Value | null>>;

type Scalars = Record<"BOOLEAN", Forms<boolean>> &
  Record<"TINYINT" | "BYTE" | "SMALLINT" | "SHORT" | "INT" | "INTEGER" | "FLOAT" | "REAL" | "DOUBLE", Forms<number>> &
  Record<"BIGINT" | "LONG", Forms<bigint | number, bigint>> &
  Record<"DECIMAL" | "DEC" | "NUMERIC", Forms<Decimal | string | number | bigint, Decimal>> &
  Record<"STRING" | "CHAR" | "VARCHAR", Forms<string>> &
  Record<"DATE" | "TIMESTAMP" | "TIMESTAMP_LTZ" | "TIMESTAMP_NTZ", Forms<Date | string, Date>> &
  Record<"BINARY", Forms<Uint8Array>> &
  Record<"VARIANT", Forms<unknown>> &
  Record<"VOID", Forms<null>>;
