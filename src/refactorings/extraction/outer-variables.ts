import ts from "../../compiler/typescript.cjs";
import { removeStatement } from "../../edits/declarations.js";
import { insertAt } from "../../edits/text-edit.js";
import { referencesInFile } from "../../semantics/hierarchy/writes.js";
import { mayHaveEffects } from "../../syntax/expressions.js";
import { isReference } from "../../syntax/references.js";
import { contains, findAll } from "../../syntax/tree.js";
import { familyOf } from "../analysis/family.js";
import { routeOfForeignValues } from "../analysis/foreign-values.js";
import { partsOn } from "../analysis/routes.js";
import { Scope } from "../writing/scope.js";
import { evolvedTypeOf, isEvolving, isEvolvingArray } from "./evolving.js";
import type { Plan } from "./plan.js";

/** Edits the declarations of the variables that the moved code uses. */
export function updateOuterVariables(plan: Plan): void {
  removeSpentVariables(plan);
  annotateEvolvingVariables(plan);
}

/** The compiler works out the type of `let x;` or `const list = []` only within one function. */
function annotateEvolvingVariables({ outputs, parts, draft }: Plan): void {
  const { dispatch, hierarchy, file } = draft;
  const mentioned = findAll(parts.nodes, isReference).flatMap(
    (name) => hierarchy.symbolAt(name) ?? [],
  );
  for (const symbol of new Set(mentioned.filter(isEvolving))) {
    const name = ts.getNameOfDeclaration(symbol.valueDeclaration);
    if (name?.getSourceFile() !== file || dispatch.nodes.some((node) => contains(node, name)))
      continue;
    const output = outputs.find((each) => each.symbol === symbol);
    if (!(output ? output.needsInput : isEvolvingArray(symbol))) continue;
    draft.needsTypeCheck(`\`${symbol.name}\` has no declared type`, name);
    const type = evolvedTypeOf(symbol, name, hierarchy)(new Scope(draft, name));
    draft.edit(file, insertAt(name.end, `: ${type}`));
  }
}

/** Removes the declaration of a variable that only the moved code used, which now declares its own. */
function removeSpentVariables({ outputs, results, foreignValues, draft }: Plan): void {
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
