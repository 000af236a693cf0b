import ts from "../../compiler/typescript.cjs";
import { block, type Code, layOut } from "../../edits/code.js";
import { indentationOf } from "../../edits/style.js";
import { insertAt } from "../../edits/text-edit.js";
import { hasDocTag, startWithDocumentation } from "../../syntax/documentation.js";
import { hasModifier, isThis } from "../../syntax/expressions.js";
import { enclosingFunction } from "../../syntax/tree.js";
import { type FamilyMember, familyOf, inheritedRouteOf } from "../analysis/family.js";
import { membersToWrite } from "../analysis/form.js";
import { isWholeFunction } from "../extraction/awaits.js";
import { spanOf } from "../writing/bodies.js";
import type { Draft } from "../writing/draft.js";
import { scopeInside } from "../writing/generic-scopes.js";
import { flagGenericBranch } from "../writing/loosening.js";
import { headCode, overrideIn } from "../writing/members.js";
import { parameterName } from "../writing/parameters.js";
import type { Scope } from "../writing/scope.js";
import { contractOf } from "./contract.js";
import type { MethodPlan } from "./plan.js";

/** The base class's method that is nothing but a dispatch on `this`, and can itself be overridden. */
export function overridableMethodOf({
  extraction,
  inputs,
}: MethodPlan): ts.MethodDeclaration | undefined {
  const { dispatch, hierarchy, options } = extraction.draft;
  const enclosing = enclosingFunction(dispatch.anchor);
  if (
    !enclosing ||
    !ts.isMethodDeclaration(enclosing) ||
    !ts.isIdentifier(enclosing.name) ||
    !isThis(dispatch.subject)
  )
    return undefined;
  const name = enclosing.name.text;
  const { roots } = familyOf(dispatch);
  const members = membersToWrite(extraction.draft);
  const isPlain =
    !hasModifier(
      enclosing,
      ts.ModifierFlags.Private | ts.ModifierFlags.Static | ts.ModifierFlags.Async,
    ) &&
    !enclosing.asteriskToken &&
    !enclosing.typeParameters &&
    !ts.getDecorators(enclosing) &&
    hierarchy.symbolAt(enclosing.name)?.declarations?.length === 1 &&
    enclosing.parameters.every(
      (each) =>
        ts.isIdentifier(each.name) && each.type && !each.initializer && !each.dotDotDotToken,
    );
  const isRootsAlone = members.every(({ entity, parent, route }) =>
    parent
      ? hierarchy.instanceTypeOf(entity).getProperty(name)?.valueDeclaration === enclosing
      : entity === roots[0] && entity.declaration === enclosing.parent && (route ?? enclosing.type),
  );
  const fits =
    isWholeFunction(dispatch) &&
    !extraction.foreignValues &&
    (options.name ?? name) === name &&
    inputs.every(({ declaration }) => declaration?.parent === enclosing);
  return isPlain && isRootsAlone && fits ? enclosing : undefined;
}

/** Leaves the enclosing function with the base's own part, and gives the other parts to overrides of it. */
export function overrideEnclosingMethod(
  enclosing: ts.MethodDeclaration,
  { extraction }: MethodPlan,
  implementers: readonly FamilyMember[],
  write: (member: FamilyMember, scope: Scope, forwarded: readonly string[]) => Code,
): void {
  const { draft, type } = extraction;
  const root = membersToWrite(draft).find(({ parent }) => !parent);
  const contract = root && contractOf(root, draft);
  if (contract) addDocumentation(enclosing, contract, draft);
  if (!root?.route) makeBodiless(enclosing, draft);
  for (const member of implementers) {
    const { entity, parent, route = [] } = member;
    const scope = scopeInside(entity, draft);
    const body =
      write(
        member,
        scope,
        enclosing.parameters.map(({ name }) => name.getText()),
      ) || "// Nothing to do.";
    if (!parent) {
      const { start, end } = spanOf(draft.dispatch);
      const [statement] = enclosing.body?.statements ?? [];
      const isTernary = draft.dispatch.form === "ternary" && statement;
      draft.replace(
        isTernary ? statement.getStart() : start,
        isTernary ? statement.end : end,
        body,
      );
      for (const { name } of enclosing.parameters) {
        const renamed = parameterName(name.getText(), body);
        if (renamed !== name.getText()) draft.replace(name.getStart(), name.end, renamed);
      }
      continue;
    }
    flagGenericBranch(entity, route, entity.name, draft);
    const parameters = enclosing.parameters.map(
      ({ name, questionToken, type: annotation }) =>
        `${parameterName(name.getText(), body)}${questionToken ? "?" : ""}: ${annotation ? scope.copy(annotation) : "unknown"}`,
    );
    const modifiers = (ts.getModifiers(enclosing) ?? [])
      .map((each) => each.getText())
      .filter((text) => text !== "override");
    const result = enclosing.type ? scope.copy(enclosing.type) : (type?.(scope) ?? "void");
    draft.addMembers(
      entity,
      `${headCode(...modifiers, overrideIn(draft, !!inheritedRouteOf(member)), enclosing.name.getText())}(${parameters.join(", ")}): ${result} ${block(body)}`,
    );
  }
}

/** Adds a documentation comment, or its tags to the one that the method has. */
function addDocumentation(method: ts.MethodDeclaration, comment: Code, draft: Draft): void {
  const { text } = draft.file;
  const start = startWithDocumentation(method);
  if (start === method.getStart()) {
    draft.insertLines(start, comment);
    return;
  }
  const close = text.indexOf("*/", start);
  const end = start + text.slice(start, close).trimEnd().length;
  const tags = (comment.match(/@.+?\./g) ?? []).filter(
    (tag) => !hasDocTag(method, tag.slice(1, tag.indexOf(" "))),
  );
  if (tags.length === 0) return;
  const added = ["", ...tags.map((tag) => ` * ${tag}`), " "].join("\n");
  draft.edit(method, {
    start: end,
    end: close,
    text: layOut(added, draft.styleAt(method), indentationOf(method)),
  });
}

function makeBodiless(method: ts.MethodDeclaration, draft: Draft): void {
  const override = method.modifiers?.find(({ kind }) => kind === ts.SyntaxKind.OverrideKeyword);
  draft.edit(method, insertAt((override ?? method.name).getStart(), "abstract "));
  draft.replace(method.body?.pos ?? method.end, method.end, draft.styleAt(method).end);
}
