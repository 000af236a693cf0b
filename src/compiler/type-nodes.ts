import ts from "./typescript.cjs";

/** A type has no end of parts if it is recursive, and one with more than these is never written out. */
const MAX_PARTS = 500;

/**
 * `typeToTypeNode` for a native checker, whose own nodes do not say what their names stand for. As
 * in the classic one, the result has no place in a file, and a name has its `symbol` unless it means
 * what it does in scope. There is none for a type with a name that is neither.
 */
export function typeNodeFromText(
  checker: ts.TypeChecker,
  type: ts.Type,
  enclosing: ts.Node | undefined,
  flags: ts.NodeBuilderFlags = ts.NodeBuilderFlags.None,
): ts.TypeNode | undefined {
  const text = checker.typeToString(
    type,
    enclosing,
    flags & ts.TypeFormatFlags.NodeBuilderFlagsMask,
  );
  const file = ts.createSourceFile("type.ts", `type _ = ${text}`, ts.ScriptTarget.Latest);
  const [alias, ...rest] = file.statements;
  if (!alias || !ts.isTypeAliasDeclaration(alias) || rest.length > 0) return undefined;

  const nodes: ts.Node[] = [alias.type];
  const bound = new Set<string>();
  for (const node of nodes) {
    ts.forEachChild(node, (child) => void nodes.push(child));
    if (ts.isTypeParameterDeclaration(node)) bound.add(node.name.text);
    if (ts.isStringLiteral(node))
      Object.assign(node, { singleQuote: file.text[node.end - 1] === "'" });
    Object.assign(node, { pos: -1, end: -1, flags: node.flags | ts.NodeFlags.Synthesized });
    ts.setEmitFlags(node, ts.EmitFlags.SingleLine | ts.EmitFlags.NoAsciiEscaping);
  }
  const candidates = symbolsNamedIn(type, checker);
  for (const name of nodes.flatMap(firstNameIn).filter((each) => !bound.has(each.text))) {
    const [named, namesake] = candidates.filter((symbol) => spellingOf(symbol) === name.text);
    const isInScope = (): boolean =>
      !!checker.resolveName(name.text, enclosing, ts.SymbolFlags.All, false);
    if (namesake || (!named && !isInScope())) return undefined;
    Object.assign(name, { symbol: named });
  }
  return alias.type;
}

/** The name by which a node refers to a declaration: the `a` of `a.B`. */
function firstNameIn(node: ts.Node): ts.Identifier[] {
  let name: ts.EntityName | undefined;
  if (ts.isTypeReferenceNode(node)) name = node.typeName;
  if (ts.isTypeQueryNode(node)) name = node.exprName;
  if (ts.isImportTypeNode(node)) name = node.qualifier;
  while (name && ts.isQualifiedName(name)) name = name.left;
  return name ? [name] : [];
}

/** A default export is printed under the name of its declaration. */
function spellingOf({ name, declarations }: ts.Symbol): string | undefined {
  return name === "default" ? ts.getNameOfDeclaration(declarations?.[0])?.getText() : name;
}

/** The declarations that the text of a type may name. */
function symbolsNamedIn(type: ts.Type, checker: ts.TypeChecker): ts.Symbol[] {
  const symbols = new Set<ts.Symbol>();
  const parts = new Set([type]);
  for (const part of parts) {
    const symbol = part.aliasSymbol ?? part.getSymbol();
    const isNamed = !!symbol && !symbol.name.startsWith("__") && !(symbol.flags & UNNAMED);
    if (isNamed) for (const each of [symbol, ...namespacesOf(symbol, checker)]) symbols.add(each);
    if (part.flags & ts.TypeFlags.EnumLiteral) parts.add(checker.getBaseTypeOfLiteralType(part));
    if (parts.size > MAX_PARTS) continue;
    for (const inner of partsOf(part, isNamed, checker)) parts.add(inner);
  }
  return [...symbols];
}

function namespacesOf({ declarations }: ts.Symbol, checker: ts.TypeChecker): ts.Symbol[] {
  const namespace = ts.findAncestor(declarations?.[0]?.parent, ts.isModuleDeclaration);
  const symbol = namespace && checker.getSymbolAtLocation(namespace.name);
  return symbol ? [symbol, ...namespacesOf(symbol, checker)] : [];
}

/** What is printed by its shape, or behind the name of its owner. */
const UNNAMED = ts.SymbolFlags.Method | ts.SymbolFlags.Function | ts.SymbolFlags.EnumMember;

function partsOf(type: ts.Type, isNamed: boolean, checker: ts.TypeChecker): readonly ts.Type[] {
  if (type.aliasSymbol) return type.aliasTypeArguments ?? [];
  if (type.isUnionOrIntersection()) return type.types;
  if (!(type.flags & ts.TypeFlags.Object)) return [];
  if ((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference) {
    return checker.getTypeArguments(type as ts.TypeReference);
  }
  if (isNamed) return [];
  const signatures = [...type.getCallSignatures(), ...type.getConstructSignatures()];
  const holders = [...type.getProperties(), ...signatures.flatMap(({ parameters }) => parameters)];
  return [
    ...holders.map((symbol) => checker.getTypeOfSymbol(symbol)),
    ...signatures.flatMap((signature) => [
      signature.getReturnType(),
      checker.getTypePredicateOfSignature(signature)?.type ?? [],
    ]),
    type.getStringIndexType() ?? [],
    type.getNumberIndexType() ?? [],
  ].flat();
}
