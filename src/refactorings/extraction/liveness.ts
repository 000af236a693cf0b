import ts from "../../compiler/typescript.cjs";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { referencesInFile, writesToVariable } from "../../semantics/hierarchy/writes.js";
import { siblingsOf } from "../../syntax/completion.js";
import { isSimpleAssignment } from "../../syntax/expressions.js";
import { contains, enclosingFunction } from "../../syntax/tree.js";
import { declaringFunctionOf } from "../analysis/mutation.js";
import { endOf } from "../analysis/routes.js";

/**
 * Whether anything may read the value that a dispatch leaves in a variable.
 * @param readsOldValue Whether the dispatch itself would, if it ran again.
 */
export function isReadAfter(
  variable: ts.Symbol,
  readsOldValue: boolean,
  dispatch: Dispatch,
): boolean {
  const { hierarchy, nodes } = dispatch;
  const [start] = nodes;
  const { valueDeclaration: declaration } = variable;
  const owner = declaringFunctionOf(variable);
  if (!declaration || !owner || owner !== enclosingFunction(start)) return true;
  // A `var` keeps its value from one turn of a loop to the next, wherever it is declared.
  const home = ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Let ? declaration : owner;
  const loop = outermostLoopAround(start, home);
  if (loop && readsOldValue) return true;
  return referencesInFile(variable, hierarchy).some((mention) => {
    if (enclosingFunction(mention) !== owner) return true;
    if (nodes.some((node) => contains(node, mention))) return false;
    const shared = loop && contains(loop, mention);
    if (mention.pos < start.pos && !shared) return false;
    const nearest = ts.findAncestor(
      mention,
      (node) => ts.isIterationStatement(node, false) && contains(node, start),
    );
    const from = mention.pos < start.pos ? (nearest?.getStart() ?? 0) + 1 : endOf(dispatch);
    return mayReadFromBefore(mention, from, variable, hierarchy);
  });
}

/** The outermost loop in which a node runs again with the same variables as `home` declares. */
function outermostLoopAround(node: ts.Node, home: ts.Node): ts.Node | undefined {
  const loop = ts.findAncestor(node.parent, (each) => {
    if (ts.isIterationStatement(each, false) && !contains(each.statement, home)) return true;
    return contains(each, home) && "quit";
  });
  return loop && (outermostLoopAround(loop, home) ?? loop);
}

/** Whether a mention reads the variable, with no assignment from the offset on that is sure to come first. */
export function mayReadFromBefore(
  mention: ts.Identifier,
  offset: number,
  variable: ts.Symbol,
  hierarchy: Hierarchy,
): boolean {
  if (isSimpleAssignment(mention.parent) && mention.parent.left === mention) return false;
  return !writesToVariable(variable, hierarchy).some(({ parent: assignment }) => {
    if (!isSimpleAssignment(assignment) || assignment.pos < offset || assignment.end > mention.pos)
      return false;
    const { parent: statement } = assignment;
    const isFirstStep = ts.isForStatement(statement) && statement.initializer === assignment;
    return (
      (isFirstStep || ts.isExpressionStatement(statement)) &&
      siblingsOf(statement).some((sibling) => contains(sibling, mention))
    );
  });
}
