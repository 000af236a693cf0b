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

/** The type that a declaration is written with. Of a function or getter, that is its result's. */
export function annotationOf(declaration: ts.Node): ts.TypeNode | undefined {
  return (declaration as Partial<Pick<ts.HasType, "type">>).type;
}

/** Whether a member is written with `?`. */
export function isOptionalMember(declaration: ts.Node): boolean {
  return !!(declaration as Partial<Pick<ts.PropertyDeclaration, "questionToken">>).questionToken;
}
