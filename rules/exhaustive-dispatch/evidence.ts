import ts from "../../src/compiler/typescript.cjs";
import { isBranching } from "../../src/semantics/dispatch/branchings.js";
import { isSimpleAssignment, linksOf } from "../../src/syntax/expressions.js";
import { isReference } from "../../src/syntax/references.js";
import { contains, findAll, functionOrFileOf } from "../../src/syntax/tree.js";
import type { Gap } from "./gaps.js";

/**
 * Whether a value that takes no branch is lost: it ends in an error, leaves a result unset, or is all
 * that the code around it is given. Extra steps for some variants, amid work for all, lose nothing.
 */
export function losesValue({ dispatch, effect }: Gap): boolean {
  const { branches, nodes, anchor, subject, hierarchy } = dispatch;
  const endings = branches.map(({ body }) => body.nodes.at(-1));
  const setsResult = (last: ts.Node | undefined): boolean => {
    if (last && ts.isReturnStatement(last)) return !!last.expression;
    const write = last && ts.isExpressionStatement(last) ? last.expression : undefined;
    const variable =
      write && isSimpleAssignment(write)
        ? hierarchy.symbolAt(write.left)?.valueDeclaration
        : undefined;
    return !!variable && ts.isVariableDeclaration(variable) && !variable.initializer;
  };
  if (effect === "throw" || endings.every(setsResult)) return true;

  const [first] = nodes;
  const scope =
    ts.findAncestor(anchor, (node) => ts.isIterationStatement(node, false)) ??
    functionOrFileOf(anchor);
  const isInBranch = !!ts.findAncestor(first.parent, (node) =>
    node === scope ? "quit" : isBranching(node),
  );
  const start = linksOf(subject)[0]?.getText();
  const isOtherUse = (name: ts.Identifier): boolean =>
    name.text === start && !nodes.some((node) => contains(node, name));
  return !isInBranch && !findAll([scope], isReference).some(isOtherUse);
}
