import ts from "../../compiler/typescript.cjs";
import { block, type Code } from "../../edits/code.js";
import { hasModifier, isThis } from "../../syntax/expressions.js";
import { enclosingFunction } from "../../syntax/tree.js";
import { type FamilyMember, familyOf } from "../analysis/family.js";
import { isWholeFunction } from "../extraction/awaits.js";
import { spanOf } from "../writing/bodies.js";
import { scopeInside } from "../writing/generic-scopes.js";
import { flagGenericBranch } from "../writing/loosening.js";
import { parameterName } from "../writing/parameters.js";
import type { Scope } from "../writing/scope.js";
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
  const { roots, members } = familyOf(dispatch);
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
      : entity === roots[0] && entity.declaration === enclosing.parent && route,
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
      `${[...modifiers, "override", enclosing.name.getText()].join(" ")}(${parameters.join(", ")}): ${result} ${block(body)}`,
    );
  }
}
