// The interface of standardschema.dev, through which libraries such as Zod give their schemas as JSON Schema.
import * as Conditions from "../errors/conditions.js";
import { SqlError } from "../errors/sql-error.js";
import type { Limits } from "../runtime/limits.js";
import type { StructType } from "./data-type.js";
import { schemaOfJsonSchema } from "./json-schema.js";

export interface StandardSchema {
  readonly "~standard": {
    readonly vendor: string;
    readonly jsonSchema?: {
      output(options: { target: "draft-2020-12"; libraryOptions?: Record<string, unknown> }): Record<string, unknown>;
    };
  };
}

export function isStandardSchema(value: unknown): value is StandardSchema {
  return ((typeof value === "object" && value !== null) || typeof value === "function") && "~standard" in value;
}

const ZOD_TYPES = new Map([
  ["date", "Date"],
  ["bigint", "bigint"],
]);

/** By default Zod refuses a whole schema for one part that JSON lacks. */
const FOR_ZOD = {
  unrepresentable: "any",
  override(part: { zodSchema: { _zod?: { def?: { type?: string } } }; jsonSchema: { type?: string } }): void {
    const type = ZOD_TYPES.get(part.zodSchema._zod?.def?.type ?? "");
    if (type) part.jsonSchema.type = type;
  },
};

/** It describes the values that the schema has parsed, with their defaults filled in. */
export function schemaOfStandard({ "~standard": { vendor, jsonSchema } }: StandardSchema, limits: Limits): StructType {
  if (typeof jsonSchema?.output !== "function") {
    const reason = `This ${vendor} schema offers no JSON Schema. Convert it with its library, as z.toJSONSchema does, and pass that.`;
    throw new SqlError(Conditions.INVALID_SCHEMA, reason, { subclass: "PARSE_ERROR" });
  }
  let json: Record<string, unknown>;
  try {
    json = jsonSchema.output({ target: "draft-2020-12", libraryOptions: vendor === "zod" ? FOR_ZOD : undefined });
  } catch (cause) {
    const reason = `This ${vendor} schema cannot be written as JSON Schema: ${(cause as Error | undefined)?.message}`;
    throw new SqlError(Conditions.INVALID_SCHEMA, reason, { subclass: "PARSE_ERROR", cause });
  }
  return schemaOfJsonSchema(json, limits);
}
