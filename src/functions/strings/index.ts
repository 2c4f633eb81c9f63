import { family } from "../registry.js";
import { collationFunctions } from "./collations.js";
import { concatFunctions } from "./concat.js";
import { encodingFunctions } from "./encoding.js";
import { findingFunctions } from "./finding.js";
import { letterCaseFunctions } from "./letter-case.js";
import { matchingFunctions } from "./matching.js";
import { slicingFunctions } from "./slicing.js";
import { textFunctions } from "./text.js";
import { trimmingFunctions } from "./trimming.js";

export const strings = family("strings", [
  ...collationFunctions,
  ...concatFunctions,
  ...encodingFunctions,
  ...findingFunctions,
  ...letterCaseFunctions,
  ...matchingFunctions,
  ...slicingFunctions,
  ...textFunctions,
  ...trimmingFunctions,
]);
