import * as Conditions from "../../errors/conditions.js";
import { SqlError } from "../../errors/sql-error.js";
import * as arrays from "../../runtime/collections/arrays.js";
import { flattenArrays } from "../../runtime/collections/construct.js";
import { createShuffler, shuffleArray } from "../../runtime/collections/shuffle.js";
import { invoke, literal, prepare, STATE, TRUE } from "../../tree/build.js";
import type { Expr } from "../../tree/expr.js";
import { ArrayType, INT, STRING, StructField, StructType } from "../../types/data-type.js";
import { ANY, ANY_ARRAY, exactly } from "../../types/type-class.js";
import { built, type CallContext, declare, optional, rest } from "../declare.js";
import { sequenceOf } from "../operators/constructors.js";
import { differentTypes, typeMismatch } from "../unify.js";
import { untilNull } from "../until-null.js";
import {
  arrayAndElement,
  arrayType,
  asPosition,
  BOUNDED,
  checkedOrdering,
  POSITION,
  TYPED_ARRAY,
  withNullableParts,
  wrongInput,
} from "./operands.js";

function insert(given: Expr, position: Expr, inserted: Expr, context: CallContext): Expr {
  const [array, value] = arrayAndElement(given, inserted, context);
  const traits = { acceptsNulls: true, returnsNull: array.nullable || position.nullable };
  return untilNull([array, position], [value], (known) =>
    invoke(arrays.arrayInsert, [...known, value, STATE], withNullableParts(array.type), traits),
  );
}

function zip(args: readonly Expr[], context: CallContext): Expr {
  const fields = args.map((arg, i) => new StructField(context.argumentName(i) ?? `${i}`, arrayType(arg).elementType));
  const all = sequenceOf(args, new StructType(args.map((arg, i) => new StructField(fields[i].name, arg.type))));
  const returnsNull = args.some((arg) => arg.nullable);
  return invoke(arrays.arraysZip, [all, STATE], new ArrayType(new StructType(fields), false), {
    ...BOUNDED,
    returnsNull,
  });
}

function direction(ascending: Expr, context: CallContext): Expr {
  if (!ascending.constant) {
    throw typeMismatch(
      "NON_FOLDABLE_INPUT",
      "The direction of `sort_array` must be a constant. Choose with IF instead.",
    );
  }
  if (ascending.type.kind === "boolean" || ascending.type.kind === "void") return ascending;
  throw wrongInput("a BOOLEAN", ascending.type, context);
}

function shuffle([array, ...given]: readonly Expr[], context: CallContext): Expr {
  const written = given.find((arg) => arg.kind !== "literal" || arg.value !== null) ?? context.drawSeed();
  const seed = written ? [written] : [];
  const isSeed = (arg: Expr) => arg.kind === "literal" && ["int", "bigint"].includes(arg.type.kind);
  if (!seed.every(isSeed)) {
    const reason = "The seed of `shuffle` must be an integer literal.";
    throw new SqlError(Conditions.INVALID_PARAMETER_VALUE, reason, { subclass: "LONG" });
  }
  return invoke(shuffleArray, [array, prepare(createShuffler, ...seed), STATE], array.type, {
    ...BOUNDED,
    volatile: true,
  });
}

export const arrayFunctions = [
  declare({
    names: ["array_append"],
    description: "The array with the value added at its end.",
    example: ["array_append(array(5, 6), NULL)", "[5,6,null]"],
    signatures: [
      built([TYPED_ARRAY, ANY], ([array, value], context) => insert(array, literal(-1, INT), value, context)),
    ],
  }),
  declare({
    names: ["array_prepend"],
    description: "The array with the value added at its start.",
    example: ["array_prepend(array(5, 6), 4)", "[4,5,6]"],
    independentCollations: true,
    signatures: [
      built([TYPED_ARRAY, ANY], ([array, value], context) => insert(array, literal(1, INT), value, context)),
    ],
  }),
  declare({
    names: ["array_insert"],
    description: "The array with the value put at a position counted from 1, or from -1 at the end. NULL fills a gap.",
    example: ["array_insert(array(5), 3, 7)", "[5,null,7]"],
    independentCollations: true,
    signatures: [
      built([ANY, ANY, ANY], ([array, position, value], context) => {
        // Spark finds fault with the array before the position.
        if (array.type.kind !== "array")
          throw differentTypes(context.name, [array.type, value.type], "ARRAY_FUNCTION_DIFF_TYPES");
        if (!POSITION.accepts(position.type)) throw wrongInput("an INT", position.type, context);
        return insert(array, asPosition(position, context), value, context);
      }),
    ],
  }),
  declare({
    names: ["array_remove"],
    description: "The array without the elements that equal the value.",
    example: ["array_remove(array(7, NULL, 7, 8), 7)", "[null,8]"],
    signatures: [
      built([ANY, ANY], ([given, removed], context) => {
        const [array, value] = arrayAndElement(given, removed, context);
        return invoke(
          arrays.arrayRemove,
          [array, value, checkedOrdering(value.type, context), STATE],
          array.type,
          BOUNDED,
        );
      }),
    ],
  }),
  declare({
    names: ["array_compact"],
    description: "The array without its NULL elements.",
    example: ["array_compact(array(NULL, 7, NULL))", "[7]"],
    signatures: [
      built([ANY_ARRAY], ([array]) =>
        invoke(arrays.arrayCompact, [array, STATE], new ArrayType(arrayType(array).elementType, false), BOUNDED),
      ),
    ],
  }),
  declare({
    names: ["array_repeat"],
    description: "An array that holds the value so many times.",
    example: ["array_repeat(0, 3)", "[0,0,0]"],
    signatures: [
      built([ANY, exactly(INT)], ([value, count]) => {
        const traits = { ...BOUNDED, acceptsNulls: true, returnsNull: count.nullable, scans: false } as const;
        return untilNull([count], [value], ([times]) =>
          invoke(arrays.arrayRepeat, [value, times, STATE], new ArrayType(value.type, value.nullable), traits),
        );
      }),
    ],
  }),
  declare({
    names: ["array_join"],
    description: "The elements joined by a separator. NULL elements are left out, or replaced by the third argument.",
    example: ["array_join(array('usr', NULL, 'bin'), '/', '?')", "usr/?/bin"],
    signatures: [
      built([new ArrayType(STRING), exactly(STRING), optional(exactly(STRING))], ([array, separator, ...filler]) =>
        invoke(arrays.arrayJoin, [array, separator, STATE, ...filler], STRING),
      ),
    ],
  }),
  declare({
    names: ["slice"],
    description: "So many elements from a position counted from 1, or from -1 at the end.",
    example: ["slice(array(10, 20, 30, 40), -3, 2)", "[20,30]"],
    signatures: [
      built([ANY_ARRAY, INT, INT], (args) =>
        invoke(arrays.arraySlice, [...args, STATE], args[0].type, { ...BOUNDED, scans: false }),
      ),
    ],
  }),
  declare({
    names: ["flatten"],
    description: "The elements of an array of arrays, in one array. NULL if one of the arrays is NULL.",
    example: ["flatten(array(array(9), array(), array(8, 7)))", "[9,8,7]"],
    signatures: [
      built([TYPED_ARRAY], ([array], context) => {
        const { elementType, containsNull } = arrayType(array);
        if (elementType.kind !== "array") throw wrongInput("an ARRAY of ARRAYs", array.type, context);
        return invoke(flattenArrays, [array, STATE], elementType, { ...BOUNDED, returnsNull: containsNull });
      }),
    ],
  }),
  declare({
    names: ["arrays_zip"],
    description: "An array of structs, each with the elements at one position. NULL pads the shorter arrays.",
    example: ["arrays_zip(array(7, 8), array('x'))", '[{"0":7,"1":"x"},{"0":8,"1":null}]'],
    signatures: [built([rest(ANY_ARRAY)], zip)],
    independentCollations: true,
  }),
  declare({
    names: ["sort_array"],
    description: "The array in ascending order with NULL first, or, given false, in descending order with NULL last.",
    example: ["sort_array(array(5, NULL, 9), false)", "[9,5,null]"],
    signatures: [
      built([ANY_ARRAY, optional(ANY)], ([array, ascending = TRUE], context) => {
        const order = checkedOrdering(arrayType(array).elementType, context);
        return invoke(arrays.sortArray, [array, direction(ascending, context), order, STATE], array.type, BOUNDED);
      }),
    ],
    display: ([array, ascending = "true"]) => `sort_array(${array}, ${ascending})`,
  }),
  declare({
    names: ["shuffle"],
    description: "The elements in random order. With a seed, the order is that of Spark's first partition.",
    example: ["shuffle(array(1, 2, 3, 4, 5), 7)", "[1,2,5,3,4]"],
    signatures: [built([ANY_ARRAY, optional(ANY)], shuffle)],
    display: ([array]) => `shuffle(${array})`,
  }),
] as const;
