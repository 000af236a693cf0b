import ts from "../../compiler/typescript.cjs";
import type { Substitute } from "../../edits/code.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import { rewriteSubjectOf } from "../analysis/subject.js";
import type { Draft } from "../writing/draft.js";
import { subjectAs } from "../writing/subject-names.js";
import { testedPropertyOf } from "./existing-tag.js";
import type { Operand } from "./operand.js";

/** Spells the subject as the operand in the branch of some classes, wherever the branch needs it narrowed. */
export function narrowedSubject(
  { name, binding }: Operand,
  entities: readonly Entity[],
  draft: Draft,
): Substitute {
  const { dispatch, hierarchy } = draft;
  const { uses, aliases } = rewriteSubjectOf(dispatch);
  const everywhere = subjectAs(() => name, entities, draft);
  const shorthands = new Set<ts.Node>(
    aliases
      .filter(({ references }) => references.every((each) => each.getText().length < 3))
      .flatMap(({ statement, references }) => [statement, ...references]),
  );
  const isAsDeclared = (use: ts.Node): boolean =>
    hierarchy.checker.getTypeAtLocation(use) === dispatch.subjectType &&
    dispatch.tests.every(({ kind }) => kind === "tag") &&
    !(
      ts.isPropertyAccessExpression(use.parent) &&
      use.parent.name.text === testedPropertyOf(dispatch)
    );
  return (node) => {
    // `const card = payment as Card` stays, since its name says more than the operand's. `const c` does not.
    if (ts.isVariableStatement(node) || (ts.isIdentifier(node) && !uses.has(node)))
      return shorthands.has(node) ? everywhere(node) : undefined;
    return binding && uses.has(node) && isAsDeclared(node) ? undefined : everywhere(node);
  };
}
