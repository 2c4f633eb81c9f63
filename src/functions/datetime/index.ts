import { family } from "../registry.js";
import { clockFunctions } from "./clock.js";
import { constructFunctions } from "./construct.js";
import { epochFunctions } from "./epoch.js";
import { fieldFunctions } from "./fields.js";
import { stepFunctions } from "./steps.js";
import { textFunctions } from "./text.js";

export const datetime = family("datetime", [
  ...clockFunctions,
  ...fieldFunctions,
  ...stepFunctions,
  ...constructFunctions,
  ...epochFunctions,
  ...textFunctions,
]);
