import { format, resolveConfig } from "prettier";

/** @type {import("eslint-doc-generator").GenerateOptions} */
export default {
  ignoreConfig: ["disableTypeChecked"],
  // Every rule needs type information, so a mark for it would tell none apart.
  ruleListColumns: ["name", "description", "configsError", "fixable", "hasSuggestions"],
  ruleDocNotices: ["description", "configs", "deprecated", "fixableAndHasSuggestions"],
  postprocess: async (content, filepath) =>
    format(content, { ...(await resolveConfig(filepath)), filepath }),
};
