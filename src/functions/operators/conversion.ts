import {
  BIGINT,
  BINARY,
  BOOLEAN,
  DATE,
  type DataType,
  DecimalType,
  DOUBLE,
  FLOAT,
  INT,
  SMALLINT,
  STRING,
  TIMESTAMP,
  TINYINT,
} from "../../types/data-type.js";
import { ANY } from "../../types/type-class.js";
import { explicitCast } from "../cast.js";
import { built, type Declaration, declare } from "../declare.js";

function castAlias<const Name extends string>(
  name: Name,
  type: DataType,
  input: string,
  result: string,
): Declaration<Name> {
  return declare({
    names: [name],
    description: `Short for \`CAST(value AS ${type.sql()})\`.`,
    example: [`${name}(${input})`, result],
    signatures: [built([ANY], ([value], { settings }) => explicitCast(value, type, settings))],
    // Spark leaves a cast out of a column's name unless it was written as CAST.
    display: ([value]) => value,
    independentCollations: true,
  });
}

export const conversionFunctions = [
  castAlias("boolean", BOOLEAN, "'yes'", "true"),
  castAlias("tinyint", TINYINT, "'-7'", "-7"),
  castAlias("smallint", SMALLINT, "300.9", "300"),
  castAlias("int", INT, "' 42 '", "42"),
  castAlias("bigint", BIGINT, "4e9", "4000000000"),
  castAlias("float", FLOAT, "'0.25'", "0.25"),
  castAlias("double", DOUBLE, "3", "3.0"),
  castAlias("decimal", new DecimalType(), "2.5", "3"),
  castAlias("string", STRING, "array(1, 2)", "[1, 2]"),
  castAlias("binary", BINARY, "'wolfram'", "wolfram"),
  castAlias("date", DATE, "'2024-2-29'", "2024-02-29"),
  castAlias("timestamp", TIMESTAMP, "86400", "1970-01-02 00:00:00"),
] as const;
