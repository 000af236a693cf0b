import ts from "../../compiler/typescript.cjs";
import { isAssignable } from "../../semantics/hierarchy/assignability.js";
import { isUnresolved } from "../../semantics/hierarchy/unresolved.js";
import { refuse } from "../refusal.js";
import type { ChangeDraft } from "./change-draft.js";
import type { Scope } from "./scope.js";

/** A type, to be spelled wherever it is needed. */
export type TypeText = (scope: Scope<ChangeDraft>) => string;

const LONGEST_READABLE_TYPE = 400;
const printer = ts.createPrinter({ removeComments: true });

export function fixedText(text: string): TypeText {
  return () => text;
}

export function annotationText(annotation: ts.TypeNode): TypeText {
  return (scope) => {
    // A union with a member on each line was laid out for the place that it came from.
    const text = ts.isUnionTypeNode(annotation)
      ? annotation.types.map((member) => scope.copy(member)).join(" | ")
      : scope.copy(annotation);
    return checked(text, annotation, scope);
  };
}

/** A type that the checker inferred at `origin`. */
export function inferredText(type: ts.Type, origin: ts.Node): TypeText {
  return (scope) => {
    if (isUnresolved(type, scope.draft.hierarchy.checker))
      refuse("out-of-scope", "a type that would have to be written does not resolve", origin);
    const flags =
      ts.NodeBuilderFlags.NoTruncation |
      ts.NodeBuilderFlags.UseAliasDefinedOutsideCurrentScope |
      ts.NodeBuilderFlags.IgnoreErrors |
      (scope.style.quote === "'" ? ts.NodeBuilderFlags.UseSingleQuotesForStringLiteralType : 0);
    const built = scope.draft.hierarchy.checker.typeToTypeNode(type, origin, flags);
    const node = built && respelled(built, origin, scope);
    const text = node && printer.printNode(ts.EmitHint.Unspecified, node, origin.getSourceFile());
    if (!text || text.length > LONGEST_READABLE_TYPE) {
      refuse("out-of-scope", "an inferred type is too long to write out; give it a name", origin);
    }
    return checked(text.replaceAll(/\s*\n\s*/g, " ").replaceAll("; }", " }"), origin, scope);
  };
}

/** The union of some types, without those that another one covers. */
export function unionText(types: readonly ts.Type[], origin: ts.Node): TypeText {
  return (scope) => {
    const { checker } = scope.draft.hierarchy;
    let kept: ts.Type[] = [];
    for (const type of types) {
      if (kept.some((other) => isAssignable(checker, type, other))) continue;
      kept = [...kept.filter((other) => !isAssignable(checker, other, type)), type];
    }
    return joinUnion(kept.map((type) => inferredText(type, origin)(scope)));
  };
}

export function joinUnion(members: readonly string[]): string {
  if (members.length < 2) return members[0] ?? "never";
  const texts = members.map((text) => (/^(?:new |[(<]).*=>/s.test(text) ? `(${text})` : text));
  return texts.join(" | ").replace(/\b(?:true \| false|false \| true)\b/, "boolean");
}

function checked(text: string, origin: ts.Node, { draft }: Scope<ChangeDraft>): string {
  if (/\bthis\b(?!:)/.test(text)) draft.needsTypeCheck("a type depends on `this`", origin);
  return text;
}

/** The checker marks each name that it writes with the symbol that it stands for. */
function symbolOf(name: ts.Identifier): ts.Symbol | undefined {
  return (name as { symbol?: ts.Symbol }).symbol;
}

function respelled(root: ts.TypeNode, origin: ts.Node, scope: Scope<ChangeDraft>): ts.Node {
  const { factory } = ts;
  const bound = new Set<string>();
  const rename = (name: ts.EntityName, meaning: ts.SymbolFlags): ts.EntityName => {
    if (ts.isQualifiedName(name)) {
      return factory.createQualifiedName(
        rename(name.left, meaning | ts.SymbolFlags.Namespace),
        name.right,
      );
    }
    if (bound.has(name.text)) return name;
    const symbol =
      symbolOf(name) ??
      scope.draft.hierarchy.checker.resolveName(name.text, origin, meaning, false);
    if (!symbol) return name;
    const declared = symbol.declarations?.[0] && ts.getNameOfDeclaration(symbol.declarations[0]);
    const spelling = name.text === "default" && declared ? declared.getText() : name.text;
    return factory.createIdentifier(scope.name(symbol, "type", spelling));
  };
  const visit = (original: ts.Node): ts.Node => {
    if (ts.isTypeParameterDeclaration(original)) bound.add(original.name.text);
    const node = ts.visitEachChild(original, visit, undefined);
    const isImport = ts.isImportTypeNode(node);
    if (!isImport && !ts.isTypeReferenceNode(node) && !ts.isTypeQueryNode(node)) return node;
    const isQuery = isImport ? node.isTypeOf : ts.isTypeQueryNode(node);
    const name = isImport
      ? node.qualifier
      : ts.isTypeQueryNode(node)
        ? node.exprName
        : node.typeName;
    if (!name) return refuse("out-of-scope", "the type of a module has no name", origin);
    return isQuery
      ? factory.createTypeQueryNode(rename(name, ts.SymbolFlags.Value), node.typeArguments)
      : factory.createTypeReferenceNode(rename(name, ts.SymbolFlags.Type), node.typeArguments);
  };
  return visit(root);
}
