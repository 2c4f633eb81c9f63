import { sortArrayNullsLast } from "../../runtime/collections/arrays.js";
import * as bodies from "../../runtime/collections/higher-order.js";
import { call, invoke, lambda, literal, STATE, variable } from "../../tree/build.js";
import type { Expr, Lambda, NestedForm, Traits, Variable } from "../../tree/expr.js";
import { castCanGiveNull } from "../../types/cast-table.js";
import { sameStructure, widerType } from "../../types/coercion.js";
import { ArrayType, BOOLEAN, type DataType, INT, MapType } from "../../types/data-type.js";
import { ANY } from "../../types/type-class.js";
import { castTo } from "../cast.js";
import { built, type CallContext, declare, LAMBDA, optional, type Signature } from "../declare.js";
import { keyOrdering } from "../operators/constructors.js";
import { differentTypes } from "../unify.js";
import { untilNull } from "../until-null.js";
import {
  arrayType,
  BOUNDED,
  checkedOrdering,
  mapType,
  TYPED_ARRAY,
  TYPED_MAP,
  withNullableParts,
  wrongInput,
} from "./operands.js";

const looping = (nested: NestedForm): Traits => ({ ...BOUNDED, nested });

function elementOf(array: Expr): Variable {
  return variable(arrayType(array).elementType, arrayType(array).containsNull);
}

/** The lambda after an array, which may take the index as a second parameter. */
function overElements(array: Expr, context: CallContext): Lambda {
  return context.lambda(
    1,
    context.lambdaArity(1) === 2 ? [elementOf(array), variable(INT, false)] : [elementOf(array)],
  );
}

function overEntries(map: Expr, context: CallContext): Lambda {
  const { keyType, valueType, valueContainsNull } = mapType(map);
  return context.lambda(1, [variable(keyType, false), variable(valueType, valueContainsNull)]);
}

/** A lambda's result takes no implicit cast, but for an untyped NULL. */
function returning(type: DataType, given: Lambda, context: CallContext): Lambda {
  const { parameters, body } = given;
  if (body.type.kind === "void") return lambda(parameters, castTo(body, type, context.settings));
  if (sameStructure(body.type, type)) return given;
  throw wrongInput(`a lambda that gives ${type.sql()}`, body.type, context);
}

function quantifier(decisive: boolean): Signature {
  return built([TYPED_ARRAY, LAMBDA], ([array], context) => {
    const test = returning(BOOLEAN, context.lambda(1, [elementOf(array)]), context);
    const args = [array, test, literal(decisive, BOOLEAN)];
    return invoke(bodies.quantifyArray, args, BOOLEAN, { returnsNull: test.body.nullable, nested: "quantify" });
  });
}

function aggregate([array, start, , finishes]: readonly Expr[], context: CallContext): Expr {
  const type = withNullableParts(start.type);
  const merge = returning(type, context.lambda(2, [variable(type, true), elementOf(array)]), context);
  const finish = finishes ? context.lambda(3, [variable(type, true)]) : undefined;
  const traits = {
    ...looping("aggregate"),
    acceptsNulls: true,
    returnsNull: array.nullable || (finish?.body.nullable ?? true),
  };
  const lambdas = finish ? [merge, finish] : [merge];
  const fold = ([items]: readonly Expr[]): Expr =>
    call(bodies.aggregateArray, [items, start, ...lambdas], finish?.body.type ?? type, traits);
  return start.throws ? untilNull([array], [start], fold) : fold([array]);
}

function sort([array, comparator]: readonly Expr[], context: CallContext): Expr {
  if (!comparator) {
    const args = [array, checkedOrdering(arrayType(array).elementType, context), STATE];
    return invoke(sortArrayNullsLast, args, array.type, BOUNDED);
  }
  const compare = context.lambda(1, [elementOf(array), elementOf(array)]);
  if (compare.body.type.kind === "int") return invoke(bodies.sortArrayWith, [array, compare], array.type, BOUNDED);
  throw wrongInput("a lambda that gives INT", compare.body.type, context, "UNEXPECTED_RETURN_TYPE");
}

function zipMaps([a, b]: readonly Expr[], context: CallContext): Expr {
  const { settings } = context;
  const keyTypes = [mapType(a).keyType, mapType(b).keyType];
  const keyType = widerType(keyTypes, settings.ansi, settings.caseSensitive);
  if (!keyType || keyTypes.some((type) => castCanGiveNull(type, keyType))) {
    throw differentTypes(context.name, keyTypes, "MAP_ZIP_WITH_DIFF_TYPES");
  }
  const maps = [a, b].map((map) => castTo(map, new MapType(keyType, mapType(map).valueType), settings));
  const merge = context.lambda(2, [
    variable(keyType, false),
    ...maps.map((map) => variable(mapType(map).valueType, true)),
  ]);
  const type = new MapType(keyType, merge.body.type, merge.body.nullable);
  return invoke(bodies.zipMapsWith, [...maps, merge, checkedOrdering(keyType, context), STATE], type, {
    nested: "zipMaps",
  });
}

// Spark names a column after the lambdas that it fills in.
const X = "namedlambdavariable()";
const IDENTITY = `lambdafunction(${X}, ${X})`;
const DEFAULT_COMPARATOR =
  `lambdafunction((IF(((${X} IS NULL) AND (${X} IS NULL)), 0, (IF((${X} IS NULL), 1, (IF((${X} IS NULL), -1, ` +
  `(IF((${X} < ${X}), -1, (IF((${X} > ${X}), 1, 0)))))))))), ${X}, ${X})`;

export const higherOrderFunctions = [
  declare({
    names: ["transform"],
    description: "The lambda's result for each element. A second parameter gets the index, from 0.",
    example: ["transform(array(10, 20), (x, i) -> x + i)", "[10,21]"],
    signatures: [
      built([TYPED_ARRAY, LAMBDA], ([array], context) => {
        const change = overElements(array, context);
        return invoke(
          bodies.transformArray,
          [array, change],
          new ArrayType(change.body.type, change.body.nullable),
          looping("transform"),
        );
      }),
    ],
    independentCollations: true,
  }),
  declare({
    names: ["filter"],
    description: "The elements for which the lambda is true. A second parameter gets the index, from 0.",
    example: ["filter(array(4, NULL, 9), x -> x > 5)", "[9]"],
    signatures: [
      built([TYPED_ARRAY, LAMBDA], ([array], context) =>
        invoke(
          bodies.filterArray,
          [array, returning(BOOLEAN, overElements(array, context), context)],
          array.type,
          looping("filter"),
        ),
      ),
    ],
  }),
  declare({
    names: ["exists"],
    description: "True if the lambda is true for some element, else NULL if it is NULL for some, else false.",
    example: ["exists(array(4, NULL, 9), x -> x > 5)", "true"],
    signatures: [quantifier(true)],
  }),
  declare({
    names: ["forall"],
    description: "False if the lambda is false for some element, else NULL if it is NULL for some, else true.",
    example: ["forall(array(4, NULL, 9), x -> x > 0)", "NULL"],
    signatures: [quantifier(false)],
  }),
  declare({
    names: ["aggregate", "reduce"],
    description: "Folds the elements into a starting value with a lambda. A second lambda may change the result.",
    example: ["aggregate(array(2, 3, 4), 1, (product, x) -> product * x, product -> -product)", "-24"],
    signatures: [built([TYPED_ARRAY, ANY, LAMBDA, optional(LAMBDA)], aggregate)],
    display: ([array, start, merge, finish = IDENTITY], name) => `${name}(${array}, ${start}, ${merge}, ${finish})`,
    independentCollations: true,
  }),
  declare({
    names: ["zip_with"],
    description: "The lambda's result for the two elements at each position. NULL pads the shorter array.",
    example: ["zip_with(array(2, 3), array(10), (a, b) -> a * b)", "[20,null]"],
    signatures: [
      built([TYPED_ARRAY, TYPED_ARRAY, LAMBDA], ([a, b], context) => {
        const merge = context.lambda(
          2,
          [a, b].map((array) => variable(arrayType(array).elementType, true)),
        );
        return invoke(
          bodies.zipArraysWith,
          [a, b, merge],
          new ArrayType(merge.body.type, merge.body.nullable),
          looping("zip"),
        );
      }),
    ],
    independentCollations: true,
  }),
  declare({
    names: ["array_sort"],
    description:
      "The array in ascending order with NULL last, or ordered by a lambda that gives a negative, zero or positive INT.",
    example: ["array_sort(array('pear', 'fig'), (a, b) -> length(a) - length(b))", '["fig","pear"]'],
    signatures: [built([TYPED_ARRAY, optional(LAMBDA)], sort)],
    display: ([array, comparator = DEFAULT_COMPARATOR]) => `array_sort(${array}, ${comparator})`,
  }),
  declare({
    names: ["map_filter"],
    description: "The entries for whose key and value the lambda is true.",
    example: ["map_filter(map('x', 7, 'y', 3), (k, v) -> v > 5)", '{"x":7}'],
    signatures: [
      built([TYPED_MAP, LAMBDA], ([map], context) =>
        invoke(
          bodies.filterMap,
          [map, returning(BOOLEAN, overEntries(map, context), context)],
          map.type,
          looping("filter"),
        ),
      ),
    ],
  }),
  declare({
    names: ["transform_keys"],
    description: "The map with each key replaced by the lambda's result for the key and its value.",
    example: ["transform_keys(map('x', 7), (k, v) -> upper(k))", '{"X":7}'],
    signatures: [
      built([TYPED_MAP, LAMBDA], ([map], context) => {
        const change = overEntries(map, context);
        const type = new MapType(change.body.type, mapType(map).valueType, mapType(map).valueContainsNull);
        return invoke(
          bodies.transformMapKeys,
          [map, change, keyOrdering(type.keyType), STATE],
          type,
          looping("transformKeys"),
        );
      }),
    ],
  }),
  declare({
    names: ["transform_values"],
    description: "The map with each value replaced by the lambda's result for its key and the value.",
    example: ["transform_values(map('x', 7), (k, v) -> v * 2)", '{"x":14}'],
    signatures: [
      built([TYPED_MAP, LAMBDA], ([map], context) => {
        const change = overEntries(map, context);
        const type = new MapType(mapType(map).keyType, change.body.type, change.body.nullable);
        return invoke(bodies.transformMapValues, [map, change], type, looping("transformValues"));
      }),
    ],
  }),
  declare({
    names: ["map_zip_with"],
    description:
      "A map with the keys of both, and the lambda's result for each key and its two values, NULL if missing.",
    example: ["map_zip_with(map('x', 7), map('x', 1, 'y', 3), (k, a, b) -> nvl(a, 0) + b)", '{"x":8,"y":3}'],
    signatures: [built([TYPED_MAP, TYPED_MAP, LAMBDA], zipMaps)],
  }),
] as const;
