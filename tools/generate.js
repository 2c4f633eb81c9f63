import { writeFileSync } from "node:fs";
import * as families from "../dist/src/functions/families.js";
import { LEFT_OUT } from "../dist/src/functions/unsupported.js";
import { expectedName } from "../dist/src/types/type-class.js";
import { functionReference } from "./function-reference.js";

writeFileSync(
  new URL("../docs/functions.md", import.meta.url),
  functionReference({ families, expectedName, LEFT_OUT }),
);
