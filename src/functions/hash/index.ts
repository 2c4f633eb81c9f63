import * as Conditions from "../../errors/conditions.js";
import { SqlError } from "../../errors/sql-error.js";
import { createShuffler } from "../../runtime/collections/shuffle.js";
import { crc32Of, md5Hex, sha1Hex, sha2Hex } from "../../runtime/hash/digests.js";
import { murmurHashOf, xxHashOf } from "../../runtime/hash/hash-values.js";
import { createUuidSource, nextUuid } from "../../runtime/uuid.js";
import { call, data, invoke, prepare, STATE } from "../../tree/build.js";
import type { Body, Expr, Traits } from "../../tree/expr.js";
import { BIGINT, BINARY, type DataType, INT, STRING } from "../../types/data-type.js";
import { containsType, hasVariant } from "../../types/predicates.js";
import { ANY } from "../../types/type-class.js";
import { built, type CallContext, declare, optional, rest, type Signature } from "../declare.js";
import { family } from "../registry.js";

function hashing(body: Body, type: DataType, traits: Traits): Signature {
  return built([ANY, rest(ANY)], (args, { name }) => {
    if (args.some((arg) => containsType(arg.type, ({ kind }) => kind === "map"))) {
      const reason = `\`${name}\` takes no MAP, since equal maps can differ in order. Hash array_sort(map_entries(...)).`;
      throw new SqlError(Conditions.DATATYPE_MISMATCH, reason, { subclass: "HASH_MAP_TYPE" });
    }
    if (args.some((arg) => hasVariant(arg.type))) {
      const reason = `\`${name}\` takes no VARIANT. Hash its to_json(...).`;
      throw new SqlError(Conditions.DATATYPE_MISMATCH, reason, { subclass: "HASH_VARIANT_TYPE" });
    }
    return call(body, [data(args.map((arg) => arg.type)), STATE, ...args], type, { acceptsNulls: true, ...traits });
  });
}

function digesting(body: Body, type: DataType, form: Traits["bytes"]): Signature {
  return built([BINARY], ([bytes]) => call(body, [bytes, STATE], type, { bounded: true, bytes: form }));
}

function uuidSource(given: Expr | undefined, context: CallContext): Expr {
  const seed = !given || (given.kind === "literal" && given.type.kind === "void") ? context.drawSeed() : given;
  if (!seed) return prepare(createUuidSource);
  if (seed.kind === "literal" && seed.value !== null && (seed.type.kind === "int" || seed.type.kind === "bigint")) {
    return prepare(createShuffler, seed);
  }
  throw new SqlError(Conditions.INVALID_PARAMETER_VALUE, "The seed of `uuid` must be an INT or BIGINT literal.", {
    subclass: "LONG",
  });
}

export const hash = family("hash", [
  declare({
    names: ["hash"],
    description: "Spark's 32-bit Murmur3 hash of the arguments.",
    example: ["hash('tungsten', 74)", "1369558698"],
    independentCollations: true,
    signatures: [hashing(murmurHashOf, INT, { bytes: "murmur3" })],
  }),
  declare({
    names: ["xxhash64"],
    description: "Spark's 64-bit xxHash of the arguments.",
    example: ["xxhash64('tungsten', 74)", "4670053360370215550"],
    independentCollations: true,
    signatures: [hashing(xxHashOf, BIGINT, { cost: { call: 32, item: 16 } })],
  }),
  declare({
    names: ["crc32"],
    description: "The CRC-32 checksum of a binary or string.",
    example: ["crc32('tungsten')", "1920362171"],
    signatures: [digesting(crc32Of, BIGINT, "crc32")],
  }),
  declare({
    names: ["md5"],
    description: "The MD5 digest of a binary or string, in hexadecimal.",
    example: ["md5('tungsten')", "24dc880a660eeac5c3f9a3021fc9b7fa"],
    signatures: [digesting(md5Hex, STRING, "md5")],
  }),
  declare({
    names: ["sha1", "sha"],
    description: "The SHA-1 digest of a binary or string, in hexadecimal.",
    example: ["sha1('tungsten')", "91f06131ee1d2fd34efefd9e6170657afdff65db"],
    signatures: [digesting(sha1Hex, STRING, "sha1")],
  }),
  declare({
    names: ["sha2"],
    description: "The SHA-2 digest of 224, 256 (also for 0), 384 or 512 bits, in hexadecimal; NULL for other lengths.",
    example: ["sha2('tungsten', 224)", "8878b2f198d269d1c5b8aaf2f47bc4817fb767fb4f1b4fe7721b501e"],
    signatures: [
      built([BINARY, INT], (args) =>
        invoke(sha2Hex, [...args, STATE], STRING, { returnsNull: true, bounded: true, bytes: "sha2" }),
      ),
    ],
  }),
  declare({
    names: ["uuid"],
    description: "A random version 4 UUID. With a seed, the sequence is that of Spark's first partition.",
    example: ["uuid()", /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/],
    display: () => "uuid()",
    signatures: [
      built([optional(ANY)], ([seed], context) =>
        invoke(nextUuid, [uuidSource(seed, context)], STRING, { throws: false, volatile: true }),
      ),
    ],
  }),
]);
