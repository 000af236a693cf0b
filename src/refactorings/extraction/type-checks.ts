import ts from "../../compiler/typescript.cjs";
import { mustBeUsed } from "../../semantics/modules/unused-names.js";
import { isThis, isWritten } from "../../syntax/expressions.js";
import { enclosingFunction, findAll } from "../../syntax/tree.js";
import { familyOf } from "../analysis/family.js";
import { reliesOnElaborateType } from "../analysis/generics.js";
import { readsNarrowedAfter } from "../analysis/narrowing.js";
import { structuralSubtypesOf } from "../analysis/structural-subtypes.js";
import { isSetByFinals } from "./function-type.js";
import { endsInAssignments, remainingMentions } from "./outputs.js";
import type { Plan } from "./plan.js";

/** Notes what may keep a new member, or a call in place of the branches, from compiling. */
export function flagForTypeCheck(plan: Plan): void {
  const { draft, parts, outputs, results, finals } = plan;
  const { dispatch, hierarchy } = draft;
  const family = familyOf(dispatch);
  const [subtype] = structuralSubtypesOf(dispatch);
  if (subtype)
    draft.needsTypeCheck(
      `this can pass for \`${family.roots[0].name}\`, and would lack the new member`,
      subtype.node,
    );
  const [undeclared] = family.undeclared;
  if (undeclared)
    draft.needsTypeCheck(
      `\`${undeclared.name}\` does not declare \`${family.roots[0].name}\``,
      undeclared.declaration,
    );
  if (reliesOnElaborateType(dispatch))
    draft.needsTypeCheck("the subject's type says more than its class does", dispatch.subject);
  const indexed = family.members.find(({ entity }) =>
    hierarchy.instanceTypeOf(entity).getStringIndexType(),
  );
  if (indexed)
    draft.needsTypeCheck("a new member must fit an index signature", indexed.entity.declaration);

  const unread = outputs.find(
    (output) =>
      !output.needsInput &&
      (!results.includes(output) ||
        parts.bodies.some((body) => {
          const left = remainingMentions(body, output, finals);
          return left.length > 0 && left.every(isWritten) && endsInAssignments(body.nodes, finals);
        })),
  );
  if (unread && mustBeUsed(unread.declaration, hierarchy)) {
    draft.needsTypeCheck(`\`${unread.name}\` may be left unused`, unread.declaration);
  }

  const isSettled = (node: ts.Node): boolean =>
    results.some(({ symbol }) => symbol === hierarchy.symbolAt(node)) && isSetByFinals(plan);
  const later = readsNarrowedAfter(dispatch).find((node) => !isSettled(node));
  if (later)
    draft.needsTypeCheck(
      `the code below may rely on what the branches show about \`${later.getText()}\``,
      later,
    );

  const enclosing = enclosingFunction(dispatch.anchor);
  const isFieldWrite = (node: ts.Node): boolean =>
    ts.isPropertyAccessExpression(node) && isThis(node.expression) && isWritten(node);
  const [write] =
    enclosing && ts.isConstructorDeclaration(enclosing) ? findAll(parts.nodes, isFieldWrite) : [];
  if (write) draft.needsTypeCheck("a field would no longer be assigned in its constructor", write);
}
