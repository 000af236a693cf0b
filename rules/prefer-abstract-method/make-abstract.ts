// class Codec { encode(text: string): string { throw new Error("override me"); } }
// →
// abstract class Codec { abstract encode(text: string): string; }

import ts from "../../src/compiler/typescript.cjs";
import type { TextEdit } from "../../src/core/change.js";
import { layOut } from "../../src/edits/code.js";
import { commentsIn } from "../../src/edits/comments.js";
import { indentationOf, styleOf } from "../../src/edits/style.js";
import { insertAt } from "../../src/edits/text-edit.js";
import type { Entity } from "../../src/semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { mentionsOfType, qualified } from "../../src/semantics/hierarchy/mentions.js";
import { subclassesBelow } from "../../src/semantics/hierarchy/variants.js";
import { declarationsLeftUnused } from "../../src/semantics/modules/unused-names.js";
import { memberSeenBy } from "../../src/semantics/overrides/overrides.js";
import type { Stub } from "../../src/semantics/overrides/stubs.js";
import { isInstanceTest } from "../../src/syntax/conditions.js";
import { hasModifier, isThis } from "../../src/syntax/expressions.js";
import { findAll, findNames, thisScopeOf } from "../../src/syntax/tree.js";

type Method = ts.MethodDeclaration | ts.GetAccessorDeclaration;

/** Turns a stub into an abstract member, and its class into an abstract one if it is not yet. */
export function makeAbstract(stub: Stub, hierarchy: Hierarchy): TextEdit[] | undefined {
  const { member, implementation, owner } = stub;
  const method = implementation.function;
  if (!ts.isMethodDeclaration(method) && !ts.isGetAccessor(method)) return undefined;
  const { body } = method;
  if (!body || member.declarations.length > 1 || !isPlain(method)) return undefined;
  const result = method.type ? "" : inferredResultOf(method, body);
  const parameters = method.parameters.map((parameter) => withoutDefault(parameter, hierarchy));
  if (result === undefined || !parameters.every((edits) => edits !== undefined)) return undefined;
  if (!isOverriddenEverywhere(stub, hierarchy) || isReadDuringConstruction(method))
    return undefined;
  if (owner.isConcrete && !mayBecomeAbstract(owner, hierarchy)) return undefined;
  const defaults = method.parameters.flatMap(({ initializer }) => initializer ?? []);
  if (declarationsLeftUnused([body, ...defaults], hierarchy).some((each) => !ts.isParameter(each)))
    return undefined;

  const style = styleOf(method.getSourceFile());
  const margin = indentationOf(method);
  const comments = commentsIn(method, body.pos, body.end).map(
    ({ code }) => layOut(code, style, margin) + style.eol + margin,
  );
  const isLastOnLine = /^[ \t]*(?:\r?\n|\/\/)/.test(method.getSourceFile().text.slice(body.end));
  return [
    ...(owner.isConcrete ? [markClass(owner)] : []),
    insertAt(method.getStart(), comments.join("")),
    ...markMethod(method),
    ...parameters.flat(),
    { start: body.pos, end: body.end, text: result + (isLastOnLine ? style.end : ";") },
  ];
}

function isPlain(method: Method): boolean {
  return [method, ...method.parameters].every((node) => !ts.getDecorators(node)?.length);
}

/** The annotation for what the compiler infers from a body that ends in `throw`. */
function inferredResultOf(method: Method, body: ts.Block): string | undefined {
  if (method.asteriskToken || body.statements.some(ts.isReturnStatement)) return undefined;
  return hasModifier(method, ts.ModifierFlags.Async) ? ": Promise<void>" : ": void";
}

/** A signature has no defaults, so `size = 0` becomes `size?: number`. */
function withoutDefault(
  parameter: ts.ParameterDeclaration,
  { checker }: Hierarchy,
): TextEdit[] | undefined {
  const { name, type, initializer } = parameter;
  if (!ts.isIdentifier(name)) return undefined;
  if (!initializer) return [];
  if (!checker.isOptionalParameter(parameter)) return undefined;
  const written = type?.getText() ?? checker.typeToString(checker.getTypeAtLocation(parameter));
  const isSpelled = !!type || ["string", "number", "boolean"].includes(written);
  const dropsComment = commentsIn(parameter, name.end, parameter.end).length > 0;
  return isSpelled && !dropsComment
    ? [{ start: name.end, end: parameter.end, text: `?: ${written}` }]
    : undefined;
}

/** The compiler also demands the member of classes that `new` never sees, such as a mixin's. */
function isOverriddenEverywhere({ member, owner }: Stub, hierarchy: Hierarchy): boolean {
  return subclassesBelow(owner, hierarchy).every(
    (subclass) =>
      hasModifier(subclass.declaration, ts.ModifierFlags.Abstract) ||
      memberSeenBy(subclass, member.name, hierarchy) !== member,
  );
}

/** An abstract getter, unlike a method, may not be used by a constructor or a field. */
function isReadDuringConstruction(method: Method): boolean {
  return (
    ts.isGetAccessor(method) &&
    findNames(method.getSourceFile(), method.name.getText())
      .map(thisScopeOf)
      .some((scope) => ts.isConstructorDeclaration(scope) || ts.isPropertyDeclaration(scope))
  );
}

/** Whether nothing can call the constructor: the class is only extended, tested for or used as a type. */
function mayBecomeAbstract(owner: Entity, hierarchy: Hierarchy): boolean {
  const isHarmless = (node: ts.Node): boolean => {
    const { parent } = node;
    return (
      isInstanceTest(parent) ||
      ts.isTypeReferenceNode(parent) ||
      ts.isPropertyAccessExpression(parent) ||
      (ts.isExpressionWithTypeArguments(parent) && ts.isHeritageClause(parent.parent))
    );
  };
  const isClassItself = (node: ts.Node): boolean => {
    const scope = thisScopeOf(node);
    return (
      ts.isClassStaticBlockDeclaration(scope) ||
      (ts.isClassElement(scope) && hasModifier(scope, ts.ModifierFlags.Static))
    );
  };
  const statics = findAll([owner.declaration], isThis).filter(isClassItself);
  return [...mentionsOfType(owner, hierarchy).map(qualified), ...statics].every(isHarmless);
}

function markClass({ declaration }: Entity): TextEdit {
  const keyword = declaration.getChildren().find(({ kind }) => kind === ts.SyntaxKind.ClassKeyword);
  return insertAt((keyword ?? declaration).getStart(), "abstract ");
}

/** `abstract` goes after the accessibility, and allows neither `async` nor `*`. */
function markMethod(method: Method): TextEdit[] {
  const modifiers = ts.getModifiers(method) ?? [];
  const kept = (kinds: readonly ts.SyntaxKind[]): string[] =>
    modifiers.filter(({ kind }) => kinds.includes(kind)).map((modifier) => modifier.getText());
  const words = [
    ...kept([ts.SyntaxKind.PublicKeyword, ts.SyntaxKind.ProtectedKeyword]),
    "abstract",
    ...kept([ts.SyntaxKind.OverrideKeyword]),
    ...(ts.isGetAccessor(method) ? ["get"] : []),
  ];
  return [{ start: method.getStart(), end: method.name.getStart(), text: `${words.join(" ")} ` }];
}
