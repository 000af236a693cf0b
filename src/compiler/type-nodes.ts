import ts from "./typescript.cjs";

/** A type has no end of parts if it is recursive, and one with more than these is never written out. */
const MAX_PARTS = 500;

/**
 * `typeToTypeNode` for a native checker, whose own nodes do not say what their names stand for. As
 * in the classic one, the result has no place in a file, and each name has its `symbol`.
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

  const candidates = symbolsNamedIn(type, checker);
  const isAmbiguous = (node: ts.Node): boolean => {
    if (ts.isIdentifier(node)) {
      const named = candidates.filter((symbol) => spellingOf(symbol) === node.text);
      if (named.length > 1) return true;
      Object.assign(node, { symbol: named[0] });
    }
    if (ts.isStringLiteral(node))
      Object.assign(node, { singleQuote: file.text[node.end - 1] === "'" });
    Object.assign(node, { pos: -1, end: -1, flags: node.flags | ts.NodeFlags.Synthesized });
    ts.setEmitFlags(node, ts.EmitFlags.SingleLine | ts.EmitFlags.NoAsciiEscaping);
    return ts.forEachChild(node, isAmbiguous) ?? false;
  };
  return isAmbiguous(alias.type) ? undefined : alias.type;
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
    if (isNamed) symbols.add(symbol);
    if (part.flags & ts.TypeFlags.EnumLiteral) parts.add(checker.getBaseTypeOfLiteralType(part));
    if (parts.size > MAX_PARTS) continue;
    for (const inner of partsOf(part, isNamed, checker)) parts.add(inner);
  }
  return [...symbols];
}

/** What is printed by its shape, or behind the name of its owner. */
const UNNAMED =
  ts.SymbolFlags.Method |
  ts.SymbolFlags.Function |
  ts.SymbolFlags.EnumMember |
  ts.SymbolFlags.TypeParameter;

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
