// The array forms of functions that also take strings.
import { flattenArrays, reverseArray } from "../runtime/collections/construct.js";
import { invoke, STATE } from "../tree/build.js";
import { ArrayType } from "../types/data-type.js";
import { ANY } from "../types/type-class.js";
import { TYPED_ARRAY } from "./collections/operands.js";
import { built, rest } from "./declare.js";
import { sequenceOf } from "./operators/constructors.js";
import { differentTypes, unify } from "./unify.js";
import { untilNull } from "./until-null.js";

export const arrayConcat = built([TYPED_ARRAY, rest(ANY)], (given, context) => {
  if (given.some((arg) => arg.type.kind !== "array"))
    throw differentTypes(
      context.name,
      given.map((arg) => arg.type),
    );
  const { args, type } = unify(given, context);
  const returnsNull = args.some((arg) => arg.nullable);
  return untilNull(args, [], (arrays) =>
    invoke(flattenArrays, [sequenceOf(arrays, new ArrayType(type, returnsNull)), STATE], type, { returnsNull }),
  );
});

export const arrayReverse = built([TYPED_ARRAY], ([array]) =>
  invoke(reverseArray, [array, STATE], array.type, { bounded: true }),
);
