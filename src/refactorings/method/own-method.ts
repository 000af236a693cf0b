import ts from "../../compiler/typescript.cjs";
import { block, type Code } from "../../edits/code.js";
import { hasModifier, isThis } from "../../syntax/expressions.js";
import { enclosingFunction } from "../../syntax/tree.js";
import { familyOf, type Member } from "../analysis/family.js";
import { doubtGenericBranch } from "../writing/loosening.js";
import { scopeInside } from "../writing/generic-scopes.js";
import { isWholeFunction } from "../extraction/awaits.js";
import { spanOf } from "../writing/bodies.js";
import type { Scope } from "../writing/scope.js";
import type { MethodPlan } from "./method.js";
import { parameterName } from "../writing/parameters.js";

/** The base class's method that is nothing but a dispatch on `this`, and can itself be overridden. */
export function overridableHostOf({
  extraction,
  inputs,
}: MethodPlan): ts.MethodDeclaration | undefined {
  const { dispatch, hierarchy, options } = extraction.draft;
  const host = enclosingFunction(dispatch.anchor);
  if (
    !host ||
    !ts.isMethodDeclaration(host) ||
    !ts.isIdentifier(host.name) ||
    !isThis(dispatch.subject)
  )
    return undefined;
  const name = host.name.text;
  const { roots, members } = familyOf(dispatch);
  const isPlain =
    !hasModifier(
      host,
      ts.ModifierFlags.Private | ts.ModifierFlags.Static | ts.ModifierFlags.Async,
    ) &&
    !host.asteriskToken &&
    !host.typeParameters &&
    !ts.getDecorators(host) &&
    hierarchy.symbolAt(host.name)?.declarations?.length === 1 &&
    host.parameters.every(
      (each) =>
        ts.isIdentifier(each.name) && each.type && !each.initializer && !each.dotDotDotToken,
    );
  const isRootsAlone = members.every(({ entity, parent, route }) =>
    parent
      ? hierarchy.instanceTypeOf(entity).getProperty(name)?.valueDeclaration === host
      : entity === roots[0] && entity.declaration === host.parent && route,
  );
  const fits =
    isWholeFunction(dispatch) &&
    !extraction.outsiders &&
    (options.name ?? name) === name &&
    inputs.every(({ declaration }) => declaration?.parent === host);
  return isPlain && isRootsAlone && fits ? host : undefined;
}

/** Leaves the host with the base's own part, and gives the other parts to overrides of it. */
export function overrideHost(
  host: ts.MethodDeclaration,
  { extraction }: MethodPlan,
  implementers: readonly Member[],
  write: (member: Member, scope: Scope, forwarded: readonly string[]) => Code,
): void {
  const { draft, type } = extraction;
  for (const member of implementers) {
    const { entity, parent, route = [] } = member;
    const scope = scopeInside(entity, draft);
    const body =
      write(
        member,
        scope,
        host.parameters.map(({ name }) => name.getText()),
      ) || "// Nothing to do.";
    if (!parent) {
      const { start, end } = spanOf(draft.dispatch);
      const [statement] = host.body?.statements ?? [];
      const isTernary = draft.dispatch.form === "ternary" && statement;
      draft.replace(
        isTernary ? statement.getStart() : start,
        isTernary ? statement.end : end,
        body,
      );
      for (const { name } of host.parameters) {
        const renamed = parameterName(name.getText(), body);
        if (renamed !== name.getText()) draft.replace(name.getStart(), name.end, renamed);
      }
      continue;
    }
    doubtGenericBranch(entity, route, entity.name, draft);
    const parameters = host.parameters.map(
      ({ name, questionToken, type: annotation }) =>
        `${parameterName(name.getText(), body)}${questionToken ? "?" : ""}: ${annotation ? scope.copy(annotation) : "unknown"}`,
    );
    const modifiers = (ts.getModifiers(host) ?? [])
      .map((each) => each.getText())
      .filter((text) => text !== "override");
    const result = host.type ? scope.copy(host.type) : (type?.(scope) ?? "void");
    draft.addMembers(
      entity,
      `${[...modifiers, "override", host.name.getText()].join(" ")}(${parameters.join(", ")}): ${result} ${block(body)}`,
    );
  }
}
