import type * as ast from "@typescript/native/ast";
import type * as native from "@typescript/native/sync";
import { typeNodeFromText } from "../type-nodes.js";
import ts from "../typescript.cjs";
import { Locations } from "./locations.js";
import { memoized, memoizedPair } from "./memoized.js";
import { type Objects, remoteSignature, remoteSymbol, remoteType } from "./objects.js";

/** The part of `ts.TypeChecker` that the checks may use, answered by the native checker. */
export function nativeChecker(objects: Objects): ts.TypeChecker {
  const { checker, files, server } = objects;
  const { SymbolFlags } = server.module;
  const locations = new Locations(objects);

  /** A question about a node of the kind that `ask` takes. There is no answer about one that the native compiler does not have. */
  const aboutNode = <Answer>(ask: (node: never) => Answer | undefined) =>
    memoized((node: ts.Node | undefined) => {
      const remote = node && files.remoteOf(node);
      return remote && ask(remote as never);
    });
  const typeOfNode = (ask: (node: never) => native.Type) => {
    const answer = aboutNode((node: never) => objects.askType(() => ask(node)));
    return (node: ts.Node) => answer(node) ?? errorType(node.getSourceFile());
  };
  const typeOfType = (ask: (type: native.Type) => native.Type) =>
    memoized((type: ts.Type) => objects.askType(() => ask(remoteType(type))));
  const typeOfSymbol = (ask: (symbol: native.Symbol) => native.Type) =>
    memoized((symbol: ts.Symbol) => objects.askType(() => ask(remoteSymbol(symbol))));
  const symbolOfSymbol = (ask: (symbol: native.Symbol) => native.Symbol) =>
    memoized((symbol: ts.Symbol) => objects.askSymbol(() => ask(remoteSymbol(symbol))));
  const factOfType = (ask: (type: native.Type) => boolean) =>
    memoized((type: ts.Type) => server.ask(() => ask(remoteType(type))));
  const constant = (ask: () => native.Type) => {
    let type: ts.Type | undefined;
    return () => (type ??= objects.askType(ask));
  };

  /** What the compiler makes of something that has no type, such as the end of a file. */
  const errorType = (file: ts.SourceFile): ts.Type => {
    const end = files.remoteOf(file.endOfFileToken);
    return objects.askType(() => (end ? checker.getTypeAtLocation(end) : checker.getAnyType()));
  };
  const nearestRemote = (node: ts.Node | undefined): ast.Node | undefined => {
    const known = ts.findAncestor(node, (each) => !!files.remoteOf(each));
    return known && files.remoteOf(known);
  };
  const namesAt = memoizedPair((location: ts.Node | undefined, meaning: number) =>
    memoizedPair((name: string, excludeGlobals: boolean) =>
      objects.askSymbol(() =>
        checker.resolveName(name, meaning, nearestRemote(location), excludeGlobals),
      ),
    ),
  );
  const symbolsOfParameterProperty = aboutNode((node: ast.ParameterDeclaration) => {
    const pair = server.ask(() => checker.getSymbolsOfParameterPropertyDeclaration(node));
    return [objects.symbol(pair.parameter), objects.symbol(pair.property)];
  });
  const isOptional = aboutNode((node: ast.ParameterDeclaration) =>
    server.ask(() => checker.isOptionalParameter(node)),
  );

  const members = {
    getSymbolAtLocation: (node) => locations.symbolAt(node),
    getShorthandAssignmentValueSymbol: aboutNode((node: ast.Node) =>
      objects.askSymbol(() => checker.getShorthandAssignmentValueSymbol(node)),
    ),
    getExportSpecifierLocalTargetSymbol: aboutNode((node: ast.Node) =>
      objects.askSymbol(() => checker.getExportSpecifierLocalTargetSymbol(node)),
    ),
    getSymbolsOfParameterPropertyDeclaration: (node) => symbolsOfParameterProperty(node) ?? [],
    resolveName: (name, location, meaning, excludeGlobals) =>
      namesAt(location, meaning & SymbolFlags.All)(name, excludeGlobals),

    getAliasedSymbol: symbolOfSymbol((symbol) => checker.getAliasedSymbol(symbol)),
    getImmediateAliasedSymbol: memoized((symbol: ts.Symbol) =>
      objects.askSymbol(() => checker.getImmediateAliasedSymbol(remoteSymbol(symbol))),
    ),
    getExportSymbolOfSymbol: symbolOfSymbol((symbol) =>
      locations.mayBeMerged(symbol)
        ? checker.getExportSymbolOfSymbol(symbol)
        : symbol.getExportSymbol(),
    ),
    getExportsOfModule: memoized((symbol: ts.Symbol) =>
      objects.askSymbols(() => checker.getExportsOfModule(remoteSymbol(symbol))),
    ),
    tryGetMemberInModuleExports: memoizedPair((name: string, symbol: ts.Symbol) =>
      objects.askSymbol(() => checker.getMemberInModuleExports(remoteSymbol(symbol), name)),
    ),

    getTypeAtLocation: typeOfNode((node: ast.Node) => checker.getTypeAtLocation(node)),
    getTypeFromTypeNode: typeOfNode((node: ast.TypeNode) => checker.getTypeFromTypeNode(node)),
    getContextualType: aboutNode((node: ast.Expression) =>
      objects.askType(() => checker.getContextualType(node)),
    ),
    getTypeOfSymbol: typeOfSymbol((symbol) => checker.getTypeOfSymbol(symbol)),
    getDeclaredTypeOfSymbol: typeOfSymbol((symbol) => checker.getDeclaredTypeOfSymbol(symbol)),
    getTypeOfSymbolAtLocation: memoizedPair((symbol: ts.Symbol, node: ts.Node) => {
      const [remote, location] = [remoteSymbol(symbol), files.remoteOf(node)];
      return objects.askType(() =>
        location
          ? checker.getTypeOfSymbolAtLocation(remote, location)
          : checker.getTypeOfSymbol(remote),
      );
    }),

    getApparentType: typeOfType((type) =>
      type.isObjectType() && !type.isMappedType() ? type : checker.getApparentType(type),
    ),
    getAwaitedType: memoized((type: ts.Type) =>
      objects.askType(() => checker.getAwaitedType(remoteType(type))),
    ),
    getBaseTypeOfLiteralType: typeOfType((type) => checker.getBaseTypeOfLiteralType(type)),
    getWidenedType: typeOfType((type) => checker.getWidenedType(type)),
    getBaseConstraintOfType: (type) => type.getConstraint(),
    getNonNullableType: (type) => type.getNonNullableType(),
    getBaseTypes: (type) => type.getBaseTypes() ?? [],
    getPropertiesOfType: (type) => type.getProperties(),
    getPropertyOfType: (type, name) => type.getProperty(name),
    getTypeArguments: (type) => type.typeArguments ?? [],

    isArrayType: factOfType((type) => type.isTypeReference() && checker.isArrayType(type)),
    isArrayLikeType: factOfType((type) => checker.isArrayLikeType(type)),
    isTupleType: (type) => remoteType(type).isTupleType(),
    isTypeAssignableTo: memoizedPair(
      (source: ts.Type, target: ts.Type) =>
        source === target ||
        server.ask(() => checker.isTypeAssignableTo(remoteType(source), remoteType(target))),
    ),

    getResolvedSignature: aboutNode((node: ast.Node) =>
      objects.signature(server.ask(() => checker.getResolvedSignature(node))),
    ),
    getSignatureFromDeclaration: aboutNode((node: ast.Node) =>
      objects.signature(server.ask(() => checker.getSignatureFromDeclaration(node))),
    ),
    getReturnTypeOfSignature: (signature) => signature.getReturnType(),
    getTypePredicateOfSignature: memoized((signature: ts.Signature) => {
      const found = server.ask(() =>
        checker.getTypePredicateOfSignature(remoteSignature(signature)),
      );
      const type = found?.type && objects.type(found.type);
      return found && ({ ...found, type } as unknown as ts.TypePredicate);
    }),
    isOptionalParameter: (node) => isOptional(node) ?? false,

    getAnyType: constant(() => checker.getAnyType()),
    getBooleanType: constant(() => checker.getBooleanType()),
    getNeverType: constant(() => checker.getNeverType()),
    getNullType: constant(() => checker.getNullType()),
    getNumberType: constant(() => checker.getNumberType()),
    getStringType: constant(() => checker.getStringType()),
    getUndefinedType: constant(() => checker.getUndefinedType()),
    getVoidType: constant(() => checker.getVoidType()),

    typeToString: (type, enclosing, flags) =>
      server.ask(() =>
        checker.typeToString(remoteType(type), nearestRemote(enclosing), flags as number),
      ),
    typeToTypeNode: (type, enclosing, flags): ts.TypeNode | undefined =>
      typeNodeFromText(classic, type, enclosing, flags),
  } satisfies Partial<ts.TypeChecker>;
  const classic = members as unknown as ts.TypeChecker;
  return classic;
}
