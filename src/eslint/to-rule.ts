import path from "node:path";
import type { Rule } from "eslint";
import type ts from "typescript";
import { type Check, withDefaults } from "../core/check.js";
import { titleDataOf } from "../core/messages.js";
import { type Linting, type LocalFix, offerFor } from "../core/offers.js";
import { ruleMetaOf } from "../core/rule-meta.js";
import { Hierarchy } from "../semantics/hierarchy/hierarchy.js";
import { FixPass } from "./fix-pass.js";
import { inWholeProgram } from "./linted-file.js";
import { isUsedOutOfSight } from "./out-of-sight.js";
import { Positions } from "./positions.js";
import { parsedFileOf, typedServices } from "./typed-services.js";

/** Makes an ESLint rule of a check. This is all that the checks have to do with ESLint. */
export function toRule(check: Check): Rule.RuleModule & { name: string } {
  return {
    name: check.name,
    meta: ruleMetaOf(check),
    create(context) {
      const services = typedServices(context);
      return {
        "Program:exit"() {
          const parsed = parsedFileOf(context.sourceCode, services);
          if (!parsed) return;
          const { file, program } = inWholeProgram(parsed, services.program);
          const options = withDefaults(check, context.options[0] as object | undefined);
          const positions = new Positions(file, context.sourceCode, services);
          const linting = {
            ...lintingOf(file, program, context.cwd),
            placeOf: positions.placeOf.bind(positions),
          };
          for (const finding of check.find(file, linting.project, options)) {
            if (!positions.isWritten(finding.node)) continue;
            const { data, suggestions, automatic } = offerFor(check, finding, linting);
            const toFixer = (edits: LocalFix["edits"]) => () => positions.translate(edits) ?? null;
            const pass = FixPass.of(context.sourceCode);
            context.report({
              loc: positions.locate(finding),
              messageId: finding.messageId,
              data,
              fix: automatic && toFixer(pass.admit(automatic.edits, file, Hierarchy.of(program))),
              suggest: suggestions.map((local) => ({
                messageId: local.fix.titleId,
                data: titleDataOf(local.fix, local.rewrite),
                fix: toFixer(local.edits),
              })),
            });
          }
        },
      };
    },
  };
}

function lintingOf({ fileName }: ts.SourceFile, program: ts.Program, cwd: string): Linting {
  const { noResolve, configFilePath } = program.getCompilerOptions();
  const pathOf = (name: string): string => path.relative(cwd, name).replaceAll(path.sep, "/");
  // The command looks for a tsconfig.json in the file's folder and above.
  const isFoundUnaided =
    typeof configFilePath !== "string" ||
    (path.basename(configFilePath) === "tsconfig.json" &&
      fileName.startsWith(`${path.dirname(configFilePath)}/`));
  return {
    project: {
      program,
      sight: noResolve ? "file" : "package",
      isUsedOutOfSight: (declarations) => isUsedOutOfSight(declarations, program),
      pathOf,
    },
    pathOf,
    tsconfig: isFoundUnaided ? undefined : configFilePath,
    hasQuickFixes: true,
  };
}
