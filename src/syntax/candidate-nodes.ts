import ts from "../compiler/typescript.cjs";
import { cached } from "../core/cached.js";
import { walk } from "./tree.js";

const { FirstTypeNode, LastTypeNode, InterfaceDeclaration } = ts.SyntaxKind;

const CANDIDATE_KINDS = new Set([
  ts.SyntaxKind.AsExpression,
  ts.SyntaxKind.BinaryExpression,
  ts.SyntaxKind.CallExpression,
  ts.SyntaxKind.CaseClause,
  ts.SyntaxKind.ConditionalExpression,
  ts.SyntaxKind.IfStatement,
  ts.SyntaxKind.SwitchStatement,
  ts.SyntaxKind.TypeAssertionExpression,
]);

/**
 * The nodes of a file that can be a branching, a type test or a cast, in source order. The rules
 * share this one walk, which stays out of types because no code runs there.
 */
export const candidateNodesIn = cached((file: ts.SourceFile): readonly ts.Node[] => {
  const found: ts.Node[] = [];
  walk(file, (node) => {
    const { kind } = node;
    if (CANDIDATE_KINDS.has(kind)) found.push(node);
    return (kind < FirstTypeNode || kind > LastTypeNode) && kind !== InterfaceDeclaration;
  });
  return found;
});
