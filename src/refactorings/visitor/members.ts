import ts from "../../compiler/typescript.cjs";
import { block, type Code, lines, REMOVED } from "../../edits/code.js";
import { lowerCamel, upperFirst } from "../../edits/names.js";
import { quoted } from "../../edits/style.js";
import type { Route } from "../../semantics/dispatch/coverage.js";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import { isPropertyKey } from "../../syntax/references.js";
import { findAll } from "../../syntax/tree.js";
import { formOf } from "../analysis/form.js";
import { reportedGapIn } from "../analysis/gaps.js";
import { typeParametersOf } from "../analysis/generics.js";
import { bySourceOrder, keyOf, partsOn } from "../analysis/routes.js";
import { rewriteSubjectOf } from "../analysis/subject.js";
import { functionBody } from "../extraction/function-body.js";
import type { Extraction } from "../extraction/plan.js";
import { hasRemarks } from "../writing/bodies.js";
import { finalBodyOf } from "../writing/branches.js";
import { bodiesOn, requireNoCopies } from "../writing/copies.js";
import { localName } from "../writing/in-place.js";
import { flagGenericBranch, loosenedTypeOf } from "../writing/loosening.js";
import { usesOfParameter } from "../writing/parameters.js";
import type { Scope } from "../writing/scope.js";
import { claimName, namesInUse, needsDeclaredType, subjectAs } from "../writing/subject-names.js";
import type { SlotPlan } from "./slots.js";

/** The members of the visitor object, and the functions that several of them share. */
export function visitorMembersOf(
  visits: SlotPlan["visits"],
  slots: SlotPlan["slots"],
  extraction: Extraction,
  scope: Scope,
): { members: Code[]; prelude: Code } {
  const { draft } = extraction;
  const { dispatch } = draft;
  const nameOf = (entity: Entity): string => slots.get(entity)?.name ?? "";
  const groups = new Map<unknown, { route: Route | undefined; entities: [Entity, ...Entity[]] }>();
  for (const [entity, route] of [...visits].sort(([, a], [, b]) => bySourceOrder(a, b))) {
    if (route) flagGenericBranch(entity, route, nameOf(entity), draft);
    const key = route && isWorthSharing(entity, route, dispatch) ? keyOf(route) : entity;
    const group = groups.get(key);
    if (group) group.entities.push(entity);
    else groups.set(key, { route, entities: [entity] });
  }
  requireNoCopies(
    [...groups.values()].map(({ route }) => (route ? bodiesOn(route, dispatch) : [])),
    extraction,
  );

  const shared: Code[] = [];
  const members = [...groups.values()].flatMap(({ route, entities }) => {
    const [first, second] = entities;
    if (!route) return `${nameOf(first)}: ${unreachableArrow(first, scope)},`;
    const arrow = arrowCode(entities, route, extraction, scope);
    if (!second) return `${nameOf(first)}: ${arrow},`;
    const others = entities.length > 2 ? "AndOthers" : `Or${upperFirst(second.name)}`;
    const name = localName(route.length === 0 ? "visitOthers" : nameOf(first) + others, draft);
    shared.push(`const ${name} = ${arrow}${scope.style.end}`);
    return entities.map((entity) => `${nameOf(entity)}: ${name},`);
  });
  return { members, prelude: lines(...shared) };
}

/** A shared function needs a statement to stand before, and a type for its parameter. */
function isWorthSharing(entity: Entity, route: Route, dispatch: Dispatch): boolean {
  const isEmpty = route.length === 0 && !dispatch.fallback;
  return !isEmpty && dispatch.form !== "ternary" && typeParametersOf(entity).length === 0;
}

function arrowCode(
  entities: readonly [Entity, ...Entity[]],
  route: Route,
  extraction: Extraction,
  scope: Scope,
): Code {
  const { draft, awaits, type } = extraction;
  const { dispatch } = draft;
  const [entity, another] = entities;
  const { aliases, name: given } = rewriteSubjectOf(dispatch);
  // The branch's own `const card = payment as Card` goes, and leaves its name to the parameter.
  const code = partsOn([route], dispatch).nodes;
  const [alias, second] = aliases.filter(({ statement }) => code.includes(statement));
  const isSpent =
    !!alias && !second && subjectAs(() => "", entities, draft)(alias.statement) === REMOVED;
  const aliasName = isSpent
    ? alias.statement.declarationList.declarations[0]?.name.getText()
    : undefined;
  const isFree = findAll(code, ts.isIdentifier).every(
    (each) =>
      each.text !== aliasName ||
      isPropertyKey(each) ||
      !!alias?.references.includes(each) ||
      each.parent.parent.parent === alias?.statement,
  );
  const name =
    (isFree ? aliasName : undefined) ??
    claimName([another ? undefined : lowerCamel(entity.name), given, "node"], namesInUse(dispatch));
  const nameAt = (use: ts.Node): string => {
    if (!entities.some((each) => needsDeclaredType(use, each, dispatch))) return name;
    draft.needsTypeCheck("a branch needs the subject under its declared type", use);
    return use.getText();
  };
  const body = functionBody(route, extraction, scope, subjectAs(nameAt, entities, draft));
  const annotation = (): string => {
    if (another) return `: ${entities.map((each) => scope.entity(each, "type")).join(" | ")}`;
    return draft.concessions.loosened.has(entity) ? `: ${loosenedTypeOf(entity, scope)}` : "";
  };
  const parameter = usesOfParameter(name, body).length > 0 ? name + annotation() : "";
  const result = another ? `: ${type?.(scope) ?? "void"}` : "";
  const head = `${awaits.kind === "whole" ? "async " : ""}(${parameter})${result} =>`;
  // With no comment to excuse it, `exhaustive-dispatch` names the classes that end here.
  const { kind, failure } = formOf(draft);
  if (!body && route.length === 0 && failure && (kind === "open" || reportedGapIn(dispatch)))
    return `${head} undefined`;

  const final = finalBodyOf(route, dispatch);
  const isOneStatement =
    route.every(({ guard }) => !guard) &&
    (!final ||
      (final.nodes.length <= 1 &&
        !hasRemarks(final, dispatch) &&
        findAll(final.nodes, isComma).length === 0));
  const value = isOneStatement ? /^return (.*?);?$/s.exec(body)?.[1] : undefined;
  if (value === undefined) return `${head} ${block(body || "// Nothing to do.")}`;
  return `${head} ${value.startsWith("{") ? `(${value})` : value}`;
}

function isComma(node: ts.Node): boolean {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.CommaToken;
}

function unreachableArrow({ name }: Entity, scope: Scope): Code {
  const { style } = scope;
  return `() => ${block(`throw new ${scope.global("TypeError")}(${quoted(`Unknown kind of ${name}`, style)})${style.end}`)}`;
}
