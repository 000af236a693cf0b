import ts from "../../compiler/typescript.cjs";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import { hasModifier, linksOf, unwrap } from "../../syntax/expressions.js";
import { isReference } from "../../syntax/references.js";
import { contains, enclosingFunction } from "../../syntax/tree.js";
import {
  actionsBefore,
  isMutableProperty,
  isWrittenAfter,
  isWrittenByClosure,
  mayRunBefore,
  mayRunProjectCode,
} from "../analysis/mutation.js";
import { rewriteSubjectOf } from "../analysis/subject.js";
import type { Extraction } from "../extraction/plan.js";
import { refuse } from "../refusal.js";

/** Whether all these classes may use the member. */
export function isAccessibleFrom(
  access: ts.PropertyAccessExpression,
  classes: readonly Entity[],
  extraction: Extraction,
): boolean {
  const { hierarchy, dispatch } = extraction.draft;
  // Finding the member takes the type of its owner, which is costly far down a chain.
  if (!ts.findAncestor(access, maySeeHiddenMembers)) return true;
  const member = hierarchy.symbolAt(access)?.valueDeclaration;
  const holder = member && ts.findAncestor(member.parent, ts.isClassLike);
  if (!holder || dispatch.nodes.some((node) => contains(node, holder))) return true;
  const isProtected = hasModifier(member, ts.ModifierFlags.Protected);
  if (
    !isProtected &&
    !hasModifier(member, ts.ModifierFlags.Private) &&
    !ts.isPrivateIdentifier(access.name)
  )
    return true;
  const isInherited = isProtected && rewriteSubjectOf(dispatch).uses.has(unwrap(access.expression));
  return isInherited || classes.every(({ declaration }) => contains(holder, declaration));
}

/** A class, or a function whose `this` may be typed as one. All other code uses only public members. */
function maySeeHiddenMembers(node: ts.Node): boolean {
  if (!ts.isFunctionDeclaration(node)) {
    return ts.isClassLike(node) || (ts.isFunctionLike(node) && !ts.isArrowFunction(node));
  }
  return node.parameters[0]?.name.getText() === "this";
}

/** Whether a property may hold another value where a branch reads it than where the dispatch starts. */
export function mayChangeBefore(
  access: ts.PropertyAccessExpression,
  extraction: Extraction,
): boolean {
  const { draft, parts } = extraction;
  const mayChangeIt = (action: ts.Node): boolean =>
    ts.isPropertyAccessExpression(action)
      ? linksOf(access).some(
          (link) => ts.isPropertyAccessExpression(link) && link.name.text === action.name.text,
        )
      : mayRunProjectCode(action, draft.hierarchy);
  const isGetter = draft.hierarchy.symbolAt(access)?.declarations?.some(ts.isGetAccessor);
  const isDeferred = enclosingFunction(access) !== enclosingFunction(draft.dispatch.anchor);
  return (
    !!isGetter ||
    (isMutableProperty(access, draft.hierarchy) &&
      (isDeferred || actionsBefore(access, parts, draft.dispatch.nodes[0]).some(mayChangeIt)))
  );
}

/** Refuses a `new` that only the class itself may write. */
export function requirePublicConstructor(
  node: ts.NewExpression,
  classes: readonly Entity[],
  extraction: Extraction,
): void {
  const entity = extraction.draft.hierarchy.entityOfConstructor(node.expression);
  const isHidden = entity?.declaration.members.some(
    (member) =>
      ts.isConstructorDeclaration(member) &&
      hasModifier(member, ts.ModifierFlags.NonPublicAccessibilityModifier),
  );
  if (isHidden && classes.some((each) => each !== entity)) {
    refuse(
      "private-member",
      `the constructor of \`${node.expression.getText()}\` is not public`,
      node,
    );
  }
}

/** An argument is read once, when the call starts. */
export function requireSameValue(
  symbol: ts.Symbol,
  node: ts.Identifier,
  extraction: Extraction,
): void {
  const { draft, parts, awaits } = extraction;
  const { hierarchy, dispatch } = draft;
  const [start] = dispatch.nodes;
  const declaration = symbol.valueDeclaration;
  const obstacle = (what: string): never =>
    refuse("captured-variable", `\`${node.text}\` ${what}`, node);
  if (!declaration || ts.isFunctionDeclaration(declaration)) return;
  const isLater = declaration.getSourceFile() === draft.file && declaration.end > start.getStart();
  if (isLater && mayRunBefore(start, declaration, hierarchy))
    obstacle("may not yet be initialized where the call would pass it");
  const isDeferred =
    awaits.kind === "whole" || enclosingFunction(node) !== enclosingFunction(start);
  const mayChange =
    (isDeferred && isWrittenAfter(symbol, start, hierarchy)) ||
    (isWrittenByClosure(symbol, hierarchy) &&
      actionsBefore(node, parts, start).some((action) => mayRunProjectCode(action, hierarchy)));
  if (mayChange) obstacle("may change before a branch reads it");
}

/** Names the syntax at this node, if it takes its meaning from the function or file that it is in. */
export function boundToPlace(
  node: ts.Node,
  isOfEnclosingClass: (node: ts.Node) => boolean,
  classes: readonly Entity[],
): string | undefined {
  const file = node.getSourceFile();
  const otherFiles = classes
    .map(({ declaration }) => declaration.getSourceFile())
    .filter((each) => each !== file);
  const isKeyword = ts.isToken(node) && !ts.isIdentifier(node) && !ts.isLiteralExpression(node);
  const text = ts.isMetaProperty(node) || isReference(node) || isKeyword ? node.getText() : "";
  if (text === "eval") return "`eval`";
  if (["super", "arguments", "new.target"].includes(text))
    return isOfEnclosingClass(node) ? `\`${text}\`` : undefined;
  if (otherFiles.length === 0) return undefined;
  const isOfCommonJs = /^(?:module\.(?:exports|id|filename|require)|exports\.)/.test(
    text ? file.text.slice(node.getStart(), node.end + 10) : "",
  );
  if (
    isOfCommonJs ||
    ["import", "import.meta", "require", "__dirname", "__filename"].includes(text)
  )
    return `\`${text}\``;
  if (ts.isImportTypeNode(node)) return "`import`";
  return ts.isJsxOpeningLikeElement(node) || ts.isJsxFragment(node) ? "JSX" : undefined;
}
