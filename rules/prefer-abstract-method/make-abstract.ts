// class Codec { encode(text: string): string { throw new Error("override me"); } }
// →
// abstract class Codec { abstract encode(text: string): string; }

import ts from "../../src/compiler/typescript.cjs";
import type { TextEdit } from "../../src/core/change.js";
import { layOut } from "../../src/edits/code.js";
import { commentsIn } from "../../src/edits/comments.js";
import { markAbstract } from "../../src/edits/declarations.js";
import { indentationOf, styleOf } from "../../src/edits/style.js";
import { insertAt } from "../../src/edits/text-edit.js";
import { refuse } from "../../src/refactorings/refusal.js";
import type { ChangeDraft } from "../../src/refactorings/writing/change-draft.js";
import { requireNoneLeftUnused } from "../../src/refactorings/writing/conclude.js";
import { Scope } from "../../src/refactorings/writing/scope.js";
import { inferredText } from "../../src/refactorings/writing/type-text.js";
import type { Entity } from "../../src/semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { headOf, mentionsOfType, qualified } from "../../src/semantics/hierarchy/mentions.js";
import { subclassesBelow } from "../../src/semantics/hierarchy/variants.js";
import { memberSeenBy } from "../../src/semantics/overrides/overrides.js";
import type { Stub } from "../../src/semantics/overrides/stubs.js";
import { isInstanceTest } from "../../src/syntax/conditions.js";
import { hasModifier, isThis } from "../../src/syntax/expressions.js";
import { findAll, findNames, thisScopeOf } from "../../src/syntax/tree.js";

type Method = ts.MethodDeclaration | ts.GetAccessorDeclaration;

/** Turns a stub into an abstract member, and its class into an abstract one if it is not yet. */
export function makeAbstract(stub: Stub, draft: ChangeDraft): void {
  const { hierarchy } = draft;
  const { member, implementation, owner } = stub;
  const method = implementation.function;
  const { body } = method;
  if (
    !body ||
    (!ts.isMethodDeclaration(method) && !ts.isGetAccessor(method)) ||
    member.declarations.length > 1
  )
    refuse("unsafe", "only a method or a getter with one declaration is made abstract", method);
  if (!isPlain(method)) refuse("unsafe", "an abstract member can have no decorator", method);
  if (isReadDuringConstruction(method))
    refuse("does-not-compile", "an abstract getter cannot be read during construction", method);
  const lacking = subclassWithout(stub, hierarchy);
  if (lacking)
    refuse("does-not-compile", `\`${lacking.name}\` does not override it`, headOf(lacking));
  const result = method.type ? "" : `: ${inferredResultOf(method, draft)}`;
  const parameters = method.parameters.map((parameter) => withoutDefault(parameter, draft));
  requireNoneLeftUnused(
    [body, ...method.parameters.flatMap(({ initializer }) => initializer ?? [])],
    draft,
  );
  if (owner.isConcrete) requireNoConstruction(owner, draft);

  const style = styleOf(method.getSourceFile());
  const margin = indentationOf(method);
  const comments = commentsIn(method, body.pos, body.end).map(
    ({ code }) => layOut(code, style, margin) + style.eol + margin,
  );
  const isLastOnLine = /^[ \t]*(?:\r?\n|\/\/)/.test(method.getSourceFile().text.slice(body.end));
  draft.edit(
    method,
    ...(owner.isConcrete ? [markAbstract(owner.declaration)] : []),
    insertAt(method.getStart(), comments.join("")),
    ...markMethod(method),
    ...parameters.flat(),
    { start: body.pos, end: body.end, text: result + (isLastOnLine ? style.end : ";") },
  );
}

function isPlain(method: Method): boolean {
  return [method, ...method.parameters].every((node) => !ts.getDecorators(node)?.length);
}

/** The annotation for what the compiler infers from a body that only fails. */
function inferredResultOf(method: Method, draft: ChangeDraft): string {
  const result = draft.hierarchy.checker.getSignatureFromDeclaration(method)?.getReturnType();
  if (result && (method.asteriskToken ?? method.body?.statements.some(ts.isReturnStatement))) {
    draft.needsTypeCheck("the method has no written result", method);
    return inferredText(result, method)(new Scope(draft, method));
  }
  return hasModifier(method, ts.ModifierFlags.Async) ? "Promise<void>" : "void";
}

/** A signature has no defaults, so `size = 0` becomes `size?: number`. */
function withoutDefault(parameter: ts.ParameterDeclaration, draft: ChangeDraft): TextEdit[] {
  const { checker } = draft.hierarchy;
  const { name, type, initializer } = parameter;
  const inner = findAll([name], ts.isBindingElement).find(
    (each) => each.initializer ?? each.propertyName,
  );
  if (inner)
    refuse("does-not-compile", "a signature cannot rename or default a part of a parameter", inner);
  if (!initializer) return [];
  if (
    !checker.isOptionalParameter(parameter) ||
    commentsIn(parameter, name.end, parameter.end).length > 0
  )
    refuse("unsafe", "a signature cannot keep this default", parameter);
  const written =
    type?.getText() ??
    inferredText(checker.getTypeAtLocation(parameter), parameter)(new Scope(draft, parameter));
  return [{ start: name.end, end: parameter.end, text: `?: ${written}` }];
}

/** The compiler also demands the member of classes that `new` never sees, such as a mixin's. */
function subclassWithout({ member, owner }: Stub, hierarchy: Hierarchy): Entity | undefined {
  return subclassesBelow(owner, hierarchy).find(
    (subclass) =>
      !hasModifier(subclass.declaration, ts.ModifierFlags.Abstract) &&
      memberSeenBy(subclass, member.name, hierarchy) === member,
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

/** Refuses where the class goes to something that constructs it. Of its other uses as a value the compiler must judge. */
function requireNoConstruction(owner: Entity, draft: ChangeDraft): void {
  const { hierarchy } = draft;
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
  const uses = [...mentionsOfType(owner, hierarchy).map(qualified), ...statics].filter(
    (node) => !isHarmless(node),
  );
  const isConstructed = (node: ts.Node): boolean =>
    ts.isExpression(node) &&
    ((ts.isNewExpression(node.parent) && node.parent.expression === node) ||
      !!hierarchy.checker
        .getContextualType(node)
        ?.getConstructSignatures()
        .some(
          ({ declaration }) => !declaration || !hasModifier(declaration, ts.ModifierFlags.Abstract),
        ));
  const construction = uses.find(isConstructed);
  if (construction)
    refuse("does-not-compile", `\`${owner.name}\` may be constructed here`, construction);
  if (uses[0]) draft.needsTypeCheck(`\`${owner.name}\` is used as a value`, uses[0]);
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
