import { RuleCreator } from "@typescript-eslint/utils/eslint-utils";
import { packageRoot } from "../core/package.js";

export interface RuleDocs {
  /** The first preset that turns the rule on; `strict` includes `recommended`. */
  preset: "recommended" | "strict";
  requiresTypeChecking: true;
}

export const createRule = RuleCreator<RuleDocs>(
  (name) => new URL(`docs/rules/${name}.md`, packageRoot).href,
);
