import * as Conditions from "../../errors/conditions.js";
import { SqlError } from "../../errors/sql-error.js";
import { type CsvReadOptions, createCsvParser, csvFieldParser, fromCsv } from "../../runtime/csv/from-csv.js";
import { type CsvDialect, NO_CHARACTER, splitCsv } from "../../runtime/csv/split.js";
import { type CsvWriteOptions, createCsvWriter, toCsv } from "../../runtime/csv/to-csv.js";
import { RunState } from "../../runtime/run-state.js";
import { data, invoke, literal, prepare, STATE } from "../../tree/build.js";
import type { Expr } from "../../tree/expr.js";
import {
  BIGINT,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  INT,
  STRING,
  StructField,
  StructType,
  TIMESTAMP,
} from "../../types/data-type.js";
import { hasVariant, isNested } from "../../types/predicates.js";
import { ANY } from "../../types/type-class.js";
import { PARSES_DOCUMENT, PRINTS_ITEMS } from "../costs.js";
import { built, type CallContext, declare, optional } from "../declare.js";
import {
  badOption,
  DOCUMENT,
  firstArgumentOnly,
  mismatch,
  Options,
  sampleArgument,
  schemaArgument,
} from "../document-arguments.js";
import { decimalFor } from "../json/json-schema.js";
import { family } from "../registry.js";

function characterOption(options: Options, name: string, otherwise: string): string {
  const text = options.text(name) ?? otherwise;
  if (text.length > 1) throw badOption(name, "one character");
  return text || NO_CHARACTER;
}

/** The separator may spell a character with a backslash, as in `\t`. */
function separatorOption(options: Options): string {
  const text = options.text("sep") ?? options.text("delimiter") ?? ",";
  if (text === "") throw badOption("sep", "at least one character");
  return text.replace(/\\(u0000|.?)/gs, (_, letter: string) => {
    if (letter === "u0000") return "\0";
    const known = letter === "" ? -1 : "trbf\"'\\".indexOf(letter);
    if (known < 0) throw badOption("sep", "free of unknown escapes; write a backslash twice");
    return "\t\r\b\f\"'\\"[known];
  });
}

const FLAGS = ["header", "inferSchema", "enforceSchema", "escapeQuotes", "quoteAll", "columnPruning", "preferDate"];

function checkValues(options: Options): void {
  for (const name of FLAGS) options.flag(name);
  options.checkUnused(
    [],
    ["inputBufferSize", "maxColumns", "maxCharsPerColumn"],
    options.text("compression") ?? options.text("codec"),
  );
  if (
    !/^(?:STOP_AT_(?:CLOSING_QUOTE|DELIMITER)|BACK_TO_DELIMITER|SKIP_VALUE|RAISE_ERROR)$/i.test(
      options.text("unescapedQuoteHandling") ?? "SKIP_VALUE",
    )
  )
    throw badOption("unescapedQuoteHandling", "a mode such as STOP_AT_DELIMITER");
  if (!/^(?:\p{L}*|.{3})$/su.test(options.text("extension") ?? "csv")) throw badOption("extension", "three letters");
}

function dialectOf(options: Options, writing: boolean): CsvDialect {
  checkValues(options);
  const quote = characterOption(options, "quote", '"');
  const escaper = characterOption(options, "escape", "\\");
  return {
    separator: separatorOption(options),
    quote,
    escape: escaper,
    escapeOfEscape: characterOption(options, "charToEscapeQuoteEscaping", escaper === quote ? "" : escaper),
    comment: characterOption(options, "comment", ""),
    trimsStart: options.flag("ignoreLeadingWhiteSpace", writing),
    trimsEnd: options.flag("ignoreTrailingWhiteSpace", writing),
    nullValue: options.text("nullValue") ?? "",
    emptyValue: options.text("emptyValue") ?? (writing ? '""' : ""),
  };
}

function readOptions(options: Options, type: DataType): CsvReadOptions {
  options.supportOnly("unescapedQuoteHandling", "STOP_AT_DELIMITER");
  options.supportOnly("maxCharsPerColumn", "-1");
  options.supportOnly("maxColumns");
  options.supportOnly("singleVariantColumn");
  return {
    dialect: dialectOf(options, false),
    formats: options.formats(),
    nan: options.text("nanValue") ?? "NaN",
    positiveInfinity: options.text("positiveInf") ?? "Inf",
    negativeInfinity: options.text("negativeInf") ?? "-Inf",
    ...options.badRecordPolicy(type),
  };
}

function buildFromCsv(args: readonly Expr[], context: CallContext): Expr {
  const type = schemaArgument(args[1], context);
  if (type.kind !== "struct") {
    const reason = `A CSV record is a list of columns, not ${type.sql()}. Name each column, as in 'id INT'.`;
    throw new SqlError(Conditions.INVALID_SCHEMA, reason, { subclass: "NON_STRUCT_TYPE" });
  }
  const settings = readOptions(new Options(args, 2, context), type);
  const nested = type.fields.find(({ dataType }) => isNested(dataType) || hasVariant(dataType));
  if (nested) {
    const reason = `A CSV field cannot be read as ${nested.dataType.sql()}. Read \`${nested.name}\` as STRING.`;
    throw new SqlError(Conditions.UNSUPPORTED_DATATYPE, reason);
  }
  return invoke(fromCsv, [args[0], prepare(createCsvParser, data(type), data(settings)), STATE], type, {
    cost: PARSES_DOCUMENT,
  });
}

function buildToCsv(args: readonly Expr[], context: CallContext): Expr {
  const options = new Options(args, 1, context);
  const { type } = args[0];
  if (type.kind === "void") return literal(null, STRING);
  if (type.kind !== "struct") {
    throw mismatch(
      "UNSUPPORTED_INPUT_TYPE",
      `\`to_csv\` writes a struct, not ${type.sql()}. Wrap the value in struct().`,
    );
  }
  if (hasVariant(type)) throw mismatch("UNSUPPORTED_INPUT_TYPE", "`to_csv` cannot write a VARIANT. Use to_json on it.");
  options.supportOnly("lineSep", "\n");
  const settings: CsvWriteOptions = {
    dialect: dialectOf(options, true),
    formats: options.formats(),
    quoteAll: options.flag("quoteAll"),
    escapeQuotes: options.flag("escapeQuotes", true),
    nestedNull: options.text("nullValue") ?? null,
  };
  return invoke(toCsv, [args[0], prepare(createCsvWriter, data(type), data(settings)), STATE], STRING, {
    returnsNull: true,
    cost: PRINTS_ITEMS,
  });
}

function buildSchemaOfCsv(args: readonly Expr[], context: CallContext): Expr {
  const options = new Options(args, 1, context);
  options.supportOnly("lineSep", "\n");
  const settings = readOptions(options, STRING);
  const csv = sampleArgument(args[0], context);
  if (csv === "") throw new SqlError(Conditions.INVALID_OPERATION, "The sample is empty. Give a CSV record.");
  const state = new RunState(context.settings.limits, context.settings.now);
  const preferDate = options.flag("preferDate", true);
  // Inference takes only whole dates, though reading takes a year alone.
  const formats = { ...settings.formats, date: settings.formats.date ?? "yyyy-MM-dd", fallback: false };
  const candidates = [INT, BIGINT, DOUBLE, ...(preferDate ? [DATE] : []), TIMESTAMP, BOOLEAN].map((type) => ({
    type,
    parse: csvFieldParser(type, { ...settings, formats }),
  }));
  const infer = (text: string | null): DataType => {
    if (!text || text === settings.dialect.nullValue) return STRING;
    const type = candidates.find(({ parse }) => parse(text, state) !== null)?.type ?? STRING;
    const decimal = type === INT || type === BIGINT || text.includes(",") ? undefined : decimalFor(text, false);
    return decimal?.scale === 0 ? decimal : type;
  };
  const fields = splitCsv(csv, settings.dialect).map((text, i) => new StructField(`_c${i}`, infer(text)));
  return literal(new StructType(fields).sql(), STRING);
}

export const csv = family("csv", [
  declare({
    names: ["from_csv"],
    description: "Reads one CSV record as a struct of the given schema. What does not fit becomes NULL.",
    example: ["from_csv('7;Oslo', 'id INT, city STRING', map('sep', ';'))", '{"id":7,"city":"Oslo"}'],
    signatures: [built([DOCUMENT, ANY, optional(ANY)], buildFromCsv)],
    display: firstArgumentOnly,
    independentCollations: true,
  }),
  declare({
    names: ["to_csv"],
    description: "Writes a struct as one CSV record.",
    example: ["to_csv(named_struct('id', 7, 'place', 'Oslo, Norway'))", '7,"Oslo, Norway"'],
    signatures: [built([ANY, optional(ANY)], buildToCsv)],
    display: firstArgumentOnly,
    independentCollations: true,
  }),
  declare({
    names: ["schema_of_csv"],
    description: "The type of a constant CSV record, as DDL.",
    example: ["schema_of_csv('2.5,true')", "STRUCT<_c0: DOUBLE, _c1: BOOLEAN>"],
    signatures: [built([ANY, optional(ANY)], buildSchemaOfCsv)],
    display: firstArgumentOnly,
    independentCollations: true,
  }),
]);
