import ts from "../compiler/typescript.cjs";

/** Whether an identifier names something in scope, as opposed to a member, a label or a declaration. */
export function isReference(node: ts.Node): node is ts.Identifier {
  if (!ts.isIdentifier(node)) return false;
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isExportSpecifier(parent)) {
    return !parent.parent.parent.moduleSpecifier && (parent.propertyName ?? parent.name) === node;
  }
  if (ts.isQualifiedName(parent)) return parent.left === node;
  if (ts.isTypeReferenceNode(parent) && ts.isConstTypeReference(parent)) return false;
  const roles = parent as Partial<Record<"name" | "propertyName" | "label" | "qualifier", ts.Node>>;
  return ![roles.name, roles.propertyName, roles.label, roles.qualifier].includes(node);
}

/** Whether a name stands where the compiler erases it. */
export function isInType(name: ts.Node): boolean {
  let node = name.parent;
  while (ts.isQualifiedName(node) || ts.isPropertyAccessExpression(node)) node = node.parent;
  if (ts.isExportSpecifier(node)) return ts.isTypeOnlyImportOrExportDeclaration(node);
  if (!ts.isExpressionWithTypeArguments(node)) return ts.isTypeNode(node);
  const clause = node.parent;
  return (
    ts.isHeritageClause(clause) &&
    (clause.token === ts.SyntaxKind.ImplementsKeyword || !ts.isClassLike(clause.parent))
  );
}

/** The symbol that a name is bound to where it stands: of an import, the import itself. */
export function localSymbolAt(name: ts.Node, checker: ts.TypeChecker): ts.Symbol | undefined {
  const { parent } = name;
  return ts.isShorthandPropertyAssignment(parent) && parent.name === name
    ? checker.getShorthandAssignmentValueSymbol(parent)
    : checker.getSymbolAtLocation(name);
}

/** The names that statements declare in the block that holds them. */
export function namesDeclaredBy(nodes: readonly ts.Node[]): ts.Identifier[] {
  return nodes.flatMap((node): ts.Identifier[] => {
    if (ts.isVariableStatement(node)) {
      return node.declarationList.declarations.flatMap(({ name }) => namesBoundBy(name));
    }
    const name = ts.isDeclarationStatement(node) ? node.name : undefined;
    return name && ts.isIdentifier(name) ? [name] : [];
  });
}

function namesBoundBy(name: ts.BindingName): ts.Identifier[] {
  if (ts.isIdentifier(name)) return [name];
  return name.elements.flatMap((part) =>
    ts.isBindingElement(part) ? namesBoundBy(part.name) : [],
  );
}

/** The statement of the file itself that a declaration is, or is a variable of. */
export function topLevelStatementOf(declaration: ts.Node): ts.Statement | undefined {
  const holder = ts.isClassExpression(declaration) ? declaration.parent : declaration;
  const variable = ts.isBindingElement(holder)
    ? ts.walkUpBindingElementsAndPatterns(holder)
    : holder;
  const statement = ts.isVariableDeclaration(variable) ? variable.parent.parent : declaration;
  return ts.isStatement(statement) && ts.isSourceFile(statement.parent) ? statement : undefined;
}

/** The `b` of `a.b` or of `{ b: 1 }`. */
export function isPropertyKey(node: ts.Node): boolean {
  const { parent } = node;
  return (
    (ts.isPropertyAccessExpression(parent) || ts.isPropertyAssignment(parent)) &&
    parent.name === node
  );
}
