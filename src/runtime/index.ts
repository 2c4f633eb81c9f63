// What ahead-of-time modules import. A released name stays for good, so nothing is exported by `*`.
// `npm run generate` adds the bodies that the functions' examples call.

export { castInput, tryCastInput } from "./boundary/cast-input.js";
export { inputEntry, inputHasKey, inputKeys, inputMapSize, openInput } from "./boundary/in-place.js";
export { readDateInput, readIntervalInput, readTimestampInput } from "./boundary/read-datetimes.js";
export { readDecimalInput } from "./boundary/read-decimal.js";
export {
  readBigint,
  readBinary,
  readBoolean,
  readDouble,
  readFloat,
  readInt,
  readSizedString,
  readSmallint,
  readString,
  readTinyint,
  readVoid,
} from "./boundary/read-scalars.js";
export {
  inputReaderFor,
  isRecord,
  readArrayInput,
  readInput,
  readMapInput,
  readStructInput,
  readVariantInput,
} from "./boundary/read-value.js";
export { requireRow, rowError } from "./boundary/row-error.js";
export { describeValue, ownProperty, refuseInput } from "./boundary/slot.js";
export {
  makeRecord,
  makeTuple,
  outputWriterFor,
  requireDistinctNames,
  writeBigint,
  writeBinary,
  writeCalendarInterval,
  writeDate,
  writeDecimal,
  writeNested,
  writeOutput,
  writeSafeNumber,
  writeTimestamp,
  writeTimestampText,
  writeVariant,
} from "./boundary/write.js";
export {
  decimalToTimestamp,
  floatingToTimestamp,
  floatingToTimestampSaturating,
  integralToTimestamp,
  specialDatetime,
  specialDatetimeWord,
  stringToDate,
  stringToTimestamp,
  stringToTimestampNtz,
  timestampToDouble,
  timestampToWholeSeconds,
} from "./casts/datetime.js";
export { decimalToIntegral, decimalToIntegralWrapping, exactToDecimal, floatingToDecimal } from "./casts/decimal.js";
export {
  booleanToNumber,
  castUnchanged,
  fitsBits,
  floatingToIntegral,
  integralBits,
  integralToBinary,
  integralToDouble,
  narrowIntegral,
  numberToBoolean,
  numberToFloat,
  saturateFloating,
  wrapIntegral,
} from "./casts/integral.js";
export { exactToInterval, lastUnitSize, truncateInterval } from "./casts/intervals.js";
export { castArray, castMap, castStruct } from "./casts/nested.js";
export { stringToDecimal, stringToFloating } from "./casts/parse-fractional.js";
export { stringToBoolean, stringToIntegral, stringToIntegralLoosely } from "./casts/parse-integral.js";
export { bracketedText, nestedToString, primitiveToString, scalarToString } from "./casts/to-string.js";
export {
  collationOf,
  compareStrings,
  icuCollator,
  localeTag,
  lowerCodePoints,
  trimTrailingSpaces,
} from "./collation/collation.js";
export { startsCluster, textSearchOf } from "./collation/search.js";
export {
  arrayItem,
  arrayItemOrNull,
  checkIndex,
  elementAt,
  elementAtOrNull,
  fieldOfEach,
  indexOfPosition,
  mapLookup,
  structField,
  zeroPosition,
} from "./collections/access.js";
export {
  arrayCompact,
  arrayContains,
  arrayExtreme,
  arrayInsert,
  arrayJoin,
  arrayLength,
  arrayPosition,
  arrayRemove,
  arrayRepeat,
  arraySlice,
  arraysZip,
  reserveArray,
  sortArray,
  sortArrayNullsLast,
} from "./collections/arrays.js";
export { createArray, createMap, flattenArrays, reverseArray } from "./collections/construct.js";
export {
  aggregateArray,
  filterArray,
  filterMap,
  quantifyArray,
  sortArrayWith,
  transformArray,
  transformMapKeys,
  transformMapValues,
  zipArraysWith,
  zipMapsWith,
} from "./collections/higher-order.js";
export { mapConcat, mapEntries, mapFromEntries, mapKeys, mapSize, mapValues } from "./collections/maps.js";
export {
  dateSequence,
  durationAsStep,
  integerSequence,
  monthsAsStep,
  timestampSequence,
} from "./collections/sequence.js";
export {
  arrayDistinct,
  arrayExcept,
  arrayIntersect,
  arraysOverlap,
  arrayUnion,
  withoutNegativeZeros,
} from "./collections/sets.js";
export { createShuffler, MersenneTwister, shuffleArray } from "./collections/shuffle.js";
export { createValueIndex, isInValueIndex, positionOfValue, ValueIndex } from "./collections/value-index.js";
export {
  compareBinaries,
  compareCollated,
  compareNumbers,
  createPrimitiveSet,
  equalCollated,
  equalNumbers,
  greaterNumber,
  isEqual,
  isGreater,
  isGreaterDouble,
  isGreaterOrEqual,
  isGreaterOrEqualDouble,
  isGreaterOrEqualString,
  isGreaterString,
  isInList,
  isInPrimitiveSet,
  isLess,
  isLessDouble,
  isLessOrEqual,
  isLessOrEqualDouble,
  isLessOrEqualString,
  isLessString,
  isOneOfFew,
  lesserNumber,
} from "./comparison.js";
export { createCsvParser, csvFieldParser, fromCsv } from "./csv/from-csv.js";
export { createCsvWriter, toCsv } from "./csv/to-csv.js";
export {
  currentMicros,
  dateAddCalendarInterval,
  dateAddDays,
  dateAddMonths,
  dateSubtractDays,
  moveByDays,
  subtractDates,
  subtractTimestamps,
  timestampAddCalendarInterval,
  timestampAddDayTime,
  timestampAddMonths,
} from "./datetime/arithmetic.js";
export {
  dayOfMonth,
  dayOfYear,
  daysFromCivil,
  daysInMonth,
  isLeapYear,
  isoWeek,
  isoWeekYear,
  isValidDate,
  monthOfDate,
  plusMonths,
  quarterOfDate,
  weekdayOfDate,
  yearOfDate,
} from "./datetime/calendar.js";
export {
  convertTimezone,
  decimalSecondsToTimestamp,
  MAX_YEAR,
  makeCalendarInterval,
  makeDate,
  makeDayTimeInterval,
  makeTimestamp,
  makeYearMonthInterval,
  unitsToTimestamp,
} from "./datetime/construct.js";
export {
  calendarIntervalDays,
  calendarIntervalMicros,
  calendarIntervalMonths,
  dayOfWeek,
  hourOfTimestamp,
  intervalField,
  isoDayOfWeek,
  lastDayOfMonth,
  microsOfMinute,
  minuteOfTimestamp,
  monthAbbreviation,
  nextWeekday,
  secondOfTimestamp,
  weekdayAbbreviation,
  weekdayNamed,
} from "./datetime/fields.js";
export {
  calendarIntervalAdd,
  calendarIntervalNegate,
  calendarIntervalOver,
  calendarIntervalSubtract,
  calendarIntervalTimes,
  intervalAbs,
  intervalAdd,
  intervalNegate,
  intervalOverDecimal,
  intervalOverDouble,
  intervalOverflow,
  intervalOverInteger,
  intervalQuotient,
  intervalSubtract,
  intervalTimesDecimal,
  intervalTimesDouble,
} from "./datetime/interval-arithmetic.js";
export {
  badInterval,
  parseCalendarInterval,
  parseDayTimeInterval,
  parseYearMonthInterval,
  readCalendarInterval,
} from "./datetime/interval-parse.js";
export {
  calendarIntervalToText,
  DAY_TIME_UNITS,
  dayTimeIntervalToShellText,
  dayTimeIntervalToText,
  dayTimeUnitsOf,
  intervalUnitsText,
  MICROS_PER_UNIT,
  yearMonthIntervalToShellText,
  yearMonthIntervalToText,
} from "./datetime/interval-text.js";
export {
  checkedDays,
  checkedMicros,
  datetimeOutOfRange,
  floorUnits,
  MICROS_PER_DAY,
  MICROS_PER_HOUR,
  MICROS_PER_MINUTE,
  MICROS_PER_SECOND,
  microsFit,
  microsOfTime,
  microsPast,
  plusUnits,
  SECONDS_PER_DAY,
} from "./datetime/micros.js";
export { compileDatetimePattern } from "./datetime/pattern/compile.js";
export { formatDate, formatTimestamp, formatTimestampNtz } from "./datetime/pattern/format.js";
export { parseDateByPattern, parseTimestampByPattern, parseTimestampNtzByPattern } from "./datetime/pattern/parse.js";
export {
  dateToText,
  isTimeOnlyText,
  padTwo,
  parseDate,
  parseTimestamp,
  parseTimestampNtz,
  secondFractionText,
  timestampNtzToText,
  timestampToText,
  trimDatetimeText,
} from "./datetime/text.js";
export {
  datetimeUnit,
  monthsBetween,
  timestampAddUnits,
  timestampDifference,
  truncateDate,
  truncateTimestamp,
  truncationUnit,
} from "./datetime/units.js";
export {
  dateToNtz,
  dateToTimestamp,
  findZone,
  fixedZone,
  instantToLocal,
  localToInstant,
  MAX_OFFSET,
  ntzToDate,
  ntzToTimestamp,
  offsetAtInstant,
  offsetToText,
  timestampToDate,
  timestampToNtz,
  UTC_ZONE,
  zoneOf,
} from "./datetime/zone.js";
export { parseDecimalPattern } from "./formats/decimal-pattern.js";
export { formatNumberToPlaces, formatNumberWithPattern } from "./formats/format-number.js";
export { formatString } from "./formats/printf.js";
export { badSpecifier, parsePrintfFormat } from "./formats/printf-format.js";
export { decimalToChar } from "./formats/to-char.js";
export { toNumber, tryToNumber } from "./formats/to-number.js";
export {
  callMetered,
  checkArray,
  checkMap,
  checkText,
  spendOnFailure,
  spendOnOperand,
  spendSteps,
  startCall,
  startRow,
  weigh,
} from "./guards.js";
export { crc32Of, md5Hex, sha1Hex, sha2Hex } from "./hash/digests.js";
export { murmurHashOf, xxHashOf } from "./hash/hash-values.js";
export { getJsonObject, jsonArrayLength, jsonMember, jsonObjectKeys } from "./json/extract.js";
export { createJsonParser, fromJson } from "./json/from-json.js";
export { EVERY_ELEMENT, parseJsonPath } from "./json/path.js";
export { createJsonWriter, toJson } from "./json/to-json.js";
export { atLeastNonNulls, isNotANumber, not, raiseError, screenError } from "./logic.js";
export { createMemo, recall } from "./memo.js";
export {
  checkBits,
  checkBitsOfBinary,
  doubleAbs,
  doubleAdd,
  doubleDivide,
  doubleMultiply,
  doubleNegate,
  doublePmod,
  doubleRemainder,
  doubleSubtract,
  fitBitsOrNull,
  floatAdd,
  floatMultiply,
  floatPmod,
  floatSubtract,
  intAddExact,
  intAddWrapping,
  intMultiplyExact,
  intMultiplyWrapping,
  intNegateExact,
  intNegateWrapping,
  intPmod,
  intRemainder,
  intSubtractExact,
  intSubtractWrapping,
  longPmod,
  nullIfZero,
  requireDivisor,
  requireModulus,
  unaryPlus,
  wrapToBits,
} from "./numbers/arithmetic.js";
export {
  bitAt,
  countBits,
  countBooleanBits,
  intAnd,
  intNot,
  intOr,
  intShiftLeft,
  intShiftRight,
  intShiftRightUnsigned,
  intXor,
  longAnd,
  longNot,
  longOr,
  longShiftLeft,
  longShiftRight,
  longShiftRightUnsigned,
  longXor,
} from "./numbers/bits.js";
export {
  decimalOutOfRange,
  decimalToDouble,
  decimalToFloat,
  decimalToScientificText,
  decimalToText,
  digitCount,
  divideRounding,
  doubleToDecimal,
  fitDecimal,
  fitsPrecision,
  parseDecimal,
  powerOfTen,
  rescale,
  SAFE_DIGITS,
} from "./numbers/decimal.js";
export {
  decimalDivide,
  decimalResult,
  liftRemainder,
  NEGATION_DIGITS,
  QUOTIENT_DIGITS,
  wideDecimalAbs,
  wideDecimalNegate,
  wideDecimalRemainder,
} from "./numbers/decimal-arithmetic.js";
export { Decimal } from "./numbers/decimal-value.js";
export { doubleToText, floatToText, nearestFloat } from "./numbers/double-text.js";
export {
  arithmeticOverflow,
  checkInt,
  checkLong,
  fitsLong,
  longAbs,
  longAdd,
  longAddExact,
  longAddWrapping,
  longFloorDiv,
  longFloorMod,
  longMultiply,
  longMultiplyExact,
  longMultiplyWrapping,
  longNegate,
  longNegateExact,
  longNegateWrapping,
  longQuotient,
  longRemainder,
  longSubtract,
  longSubtractExact,
  longSubtractWrapping,
  saturateToLong,
  wrapInt,
  wrapLong,
} from "./numbers/long.js";
export {
  mathAcos,
  mathAcosh,
  mathAsin,
  mathAsinh,
  mathAtan,
  mathAtan2,
  mathAtanh,
  mathCosh,
  mathDegrees,
  mathExp,
  mathExpm1,
  mathFactorial,
  mathLn,
  mathLog,
  mathLog1p,
  mathLog2,
  mathLog10,
  mathRadians,
  mathSign,
  mathSinh,
  mathSqrt,
  mathTanh,
  widthBucket,
} from "./numbers/math.js";
export { mathCbrt, mathHypot, mathPow } from "./numbers/powers.js";
export { bytesToHexText, convertRadix, longToBinaryText, longToHexText, unhexText } from "./numbers/radix.js";
export { createRandom, randomBetween, randomDouble, randomGaussian, XorShiftRandom } from "./numbers/random.js";
export {
  ceilToLong,
  floorToLong,
  roundDecimal,
  roundDouble,
  roundFloat,
  roundInteger,
  roundToEven,
} from "./numbers/rounding.js";
export { mathCos, mathCot, mathCsc, mathSec, mathSin, mathTan } from "./numbers/trigonometry.js";
export { compareOrdered, equalOrdered, extremeOrdered, isOwnKey, orderingOf } from "./ordering.js";
export { regexReplace, regexReplacement } from "./regex/replace.js";
export {
  bareJavaRegex,
  javaRegex,
  regexCount,
  regexExtract,
  regexExtractAll,
  regexPosition,
  regexSubstring,
  regexTest,
} from "./regex/search.js";
export { collatedStringToMap, regexSplit, stringToMap } from "./regex/split.js";
export { keepInRowSlot, loadRowSlot, makeRowSlots, storeRowSlot } from "./row-slots.js";
export { beginCall, CHARACTERS_PER_STEP, createRunState, Pass, RunState, STEPS_PER_ERROR } from "./run-state.js";
export { storedKernelV1 } from "./stored-kernel.js";
export {
  binaryContains,
  binaryEndsWith,
  binaryStartsWith,
  bytesAsLatin1,
  collatedContains,
  collatedEndsWith,
  collatedStartsWith,
  stringContains,
  stringEndsWith,
  stringHasAffixes,
  stringStartsWith,
} from "./strings/affixes.js";
export { decodeBase64, encodeBase64, strictBase64Bytes, strictHexBytes } from "./strings/base64.js";
export {
  collatedCharacterSet,
  exactCharacterSet,
  translateCharacters,
  translationTargets,
  trimCharacters,
  trimLeadingCharacters,
  trimLeadingSpaces,
  trimSpaces,
  trimTrailingCharacters,
} from "./strings/character-set.js";
export {
  binaryBitLength,
  binaryLength,
  binaryOverlay,
  binaryPad,
  binarySubstring,
  characterCount,
  characterOfCode,
  charactersOf,
  codePointWidth,
  firstCodePoint,
  quoteString,
  skipCodePoints,
  stringBitLength,
  stringOverlay,
  stringPad,
  stringRepeat,
  stringReverse,
  stringRight,
  stringSubstring,
} from "./strings/characters.js";
export { decodeInCharset, encodeInCharset } from "./strings/charsets.js";
export {
  concatBinaries,
  concatFewStrings,
  concatPair,
  concatStrings,
  concatWithSeparator,
  raiseNoSuchChoice,
} from "./strings/concat.js";
export { collatedLocate, findInSet, splitPart, stringLocate, stringReplace, substringIndex } from "./strings/find.js";
export {
  lowerCase,
  lowerCaseIn,
  titleCase,
  titleCaseIn,
  upperCase,
  upperCaseIn,
  wordSegmenter,
} from "./strings/letter-case.js";
export { likePattern, matchesLike } from "./strings/like.js";
export { randomText } from "./strings/random-text.js";
export { maskText, passesLuhnCheck } from "./strings/redaction.js";
export { sentenceRules, splitSentences } from "./strings/sentences.js";
export { levenshteinDistance, soundexOf } from "./strings/similarity.js";
export {
  announcedLength,
  decodeUtf8,
  encodeUtf8,
  fromJavaString,
  isValidUtf8,
  makeValidUtf8,
  toJavaString,
  tryValidateUtf8,
  utf8Length,
  validateUtf8,
  validPrefixLength,
} from "./strings/utf8.js";
export { tryUrlDecode, urlDecode, urlEncode } from "./url/coding.js";
export { urlPart, urlQueryKey, urlQueryValue } from "./url/parts.js";
export { createUuidSource, nextUuid } from "./uuid.js";
export { castVariant, castVariantToArray, castVariantToDatetime, toVariant } from "./variant/cast.js";
export { withOwnVariants } from "./variant/own.js";
export { parseJson } from "./variant/parse.js";
export { isVariantNull, variantAt, variantPart } from "./variant/path.js";
export { schemaOfVariant } from "./variant/schema.js";
export { scalarVariant } from "./variant/value.js";
