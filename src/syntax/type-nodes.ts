import ts from "../compiler/typescript.cjs";

/** The members of a written union, or the type alone. */
export function unionPartsOf(node: ts.TypeNode): readonly ts.TypeNode[] {
  return ts.isUnionTypeNode(node) ? node.types : [node];
}

export function isNullishNode(node: ts.TypeNode): boolean {
  const { kind } = ts.isLiteralTypeNode(node) ? node.literal : node;
  return kind === ts.SyntaxKind.NullKeyword || kind === ts.SyntaxKind.UndefinedKeyword;
}

/** The members of a written union, without `null` and `undefined`. */
export function presentPartsOf(node: ts.TypeNode): ts.TypeNode[] {
  return unionPartsOf(node).filter((part) => !isNullishNode(part));
}
