import ts from "../../compiler/typescript.cjs";
import { removeStatement } from "../../edits/declarations.js";
import { referencesInFile } from "../../semantics/hierarchy/writes.js";
import { mayHaveEffects } from "../../syntax/expressions.js";
import { contains } from "../../syntax/tree.js";
import { familyOf } from "../analysis/family.js";
import { routeOfForeignValues } from "../analysis/foreign-values.js";
import { partsOn } from "../analysis/routes.js";
import type { Plan } from "./plan.js";

/** Removes the declaration of a variable that only the moved code used, which now declares its own. */
export function removeSpentVariables({ outputs, results, foreignValues, draft }: Plan): void {
  const { dispatch, hierarchy, file } = draft;
  const staying = foreignValues
    ? partsOn([routeOfForeignValues(dispatch, foreignValues, familyOf(dispatch))], dispatch).nodes
    : [];
  const isMoved = (mention: ts.Node): boolean =>
    dispatch.nodes.some((node) => contains(node, mention)) &&
    !staying.some((node) => contains(node, mention));
  const spent = outputs
    .filter((output) => !output.needsInput && !results.includes(output))
    .filter(({ symbol }) => referencesInFile(symbol, hierarchy).every(isMoved))
    .map(({ declaration }) => declaration)
    .filter(ts.isVariableDeclaration)
    .filter(({ initializer }) => !initializer || !mayHaveEffects(initializer));
  for (const list of new Set(
    spent.map(({ parent }) => parent).filter(ts.isVariableDeclarationList),
  )) {
    if (!ts.isVariableStatement(list.parent)) continue;
    const { declarations } = list;
    const [first] = declarations;
    const rest = declarations.filter((each) => !spent.includes(each));
    draft.edit(
      file,
      first && rest.length > 0
        ? {
            start: first.getStart(),
            end: list.end,
            text: rest.map((each) => each.getText()).join(", "),
          }
        : removeStatement(list.parent),
    );
  }
}
