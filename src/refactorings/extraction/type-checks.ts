import ts from "../../compiler/typescript.cjs";
import { isThis, isWritten } from "../../syntax/expressions.js";
import { enclosingFunction, findAll } from "../../syntax/tree.js";
import { familyOf } from "../analysis/family.js";
import { reliesOnElaborateType } from "../analysis/generics.js";
import { lookalikesOf } from "../analysis/structural-subtypes.js";
import { readsNarrowedAfter } from "../analysis/narrowing.js";
import type { Plan } from "./extraction.js";
import { isSetByFinals } from "./function-type.js";
import { endsInAssignments, remainingMentions } from "./outputs.js";

/** Notes what may keep a new member, or a call in place of the branches, from compiling. */
export function raiseDoubts(plan: Plan): void {
  const { draft, parts, outputs, results, finals } = plan;
  const { dispatch, hierarchy } = draft;
  const family = familyOf(dispatch);
  const [lookalike] = lookalikesOf(dispatch);
  if (lookalike)
    draft.doubt(
      `this can pass for \`${family.roots[0].name}\`, and would lack the new member`,
      lookalike.node,
    );
  const [undeclared] = family.undeclared;
  if (undeclared)
    draft.doubt(
      `\`${undeclared.name}\` does not declare \`${family.roots[0].name}\``,
      undeclared.declaration,
    );
  if (reliesOnElaborateType(dispatch))
    draft.doubt("the subject's type says more than its class does", dispatch.subject);
  const indexed = family.members.find(({ entity }) =>
    hierarchy.instanceTypeOf(entity).getStringIndexType(),
  );
  if (indexed) draft.doubt("a new member must fit an index signature", indexed.entity.declaration);

  const unread = outputs.find(
    (output) =>
      !output.needsInput &&
      (!results.includes(output) ||
        parts.bodies.some((body) => {
          const left = remainingMentions(body, output, finals);
          return left.length > 0 && left.every(isWritten) && endsInAssignments(body.nodes, finals);
        })),
  );
  if (unread && hierarchy.program.getCompilerOptions().noUnusedLocals) {
    draft.doubt(`\`${unread.name}\` may be left unused`, unread.declaration);
  }

  const isSettled = (node: ts.Node): boolean =>
    results.some(({ symbol }) => symbol === hierarchy.symbolAt(node)) && isSetByFinals(plan);
  const later = readsNarrowedAfter(dispatch).find((node) => !isSettled(node));
  if (later)
    draft.doubt(
      `the code below may rely on what the branches show about \`${later.getText()}\``,
      later,
    );

  const host = enclosingFunction(dispatch.anchor);
  const isFieldWrite = (node: ts.Node): boolean =>
    ts.isPropertyAccessExpression(node) && isThis(node.expression) && isWritten(node);
  const [write] =
    host && ts.isConstructorDeclaration(host) ? findAll(parts.nodes, isFieldWrite) : [];
  if (write) draft.doubt("a field would no longer be assigned in its constructor", write);
}
