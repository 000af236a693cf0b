import ts from "../../compiler/typescript.cjs";
import { block, type Code, lines } from "../../edits/code.js";
import { lowerCamel } from "../../edits/names.js";
import { quoted } from "../../edits/style.js";
import type { Route } from "../../semantics/dispatch/coverage.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import { isConst } from "../../syntax/expressions.js";
import { isReference } from "../../syntax/references.js";
import { enclosingFunction, findAll } from "../../syntax/tree.js";
import { familyOf } from "../analysis/family.js";
import { declaringFunctionOf, isWrittenAfter } from "../analysis/mutation.js";
import { readsNarrowedBefore } from "../analysis/narrowing.js";
import { bySourceOrder } from "../analysis/routes.js";
import { isSubject, rewriteSubjectOf } from "../analysis/subject.js";
import { replaceWithCall } from "../extraction/call-site.js";
import { isEvolving } from "../extraction/evolving.js";
import { planExtraction } from "../extraction/extraction.js";
import { functionBody } from "../extraction/function-body.js";
import type { Output } from "../extraction/outputs.js";
import type { Extraction } from "../extraction/plan.js";
import { hasRemarks } from "../writing/bodies.js";
import { finalBodyOf } from "../writing/branches.js";
import type { Draft } from "../writing/draft.js";
import { flagGenericBranch, loosenedTypeOf } from "../writing/loosening.js";
import { isWithinReach, NewType, statementOf } from "../writing/new-type.js";
import { usesOfParameter } from "../writing/parameters.js";
import { Scope } from "../writing/scope.js";
import { claimName, namesInUse, subjectAs } from "../writing/subject-names.js";
import { declareVisitor, extendVisitor } from "./declarations.js";
import { existingProtocolOf } from "./protocol.js";
import { planSlots } from "./slots.js";

/*
 * if (shape instanceof Circle) return shape.radius * scale;     return shape.accept<number>({
 * else return 0;                                            ->    visitCircle: (circle) => circle.radius * scale,
 *                                                                 visitShape: () => 0,
 *                                                               });
 */
export function toVisitor(draft: Draft): string {
  const { dispatch, options } = draft;
  const { base, roots } = familyOf(dispatch);
  const home = base ?? roots[0];
  const found = existingProtocolOf(dispatch);
  const existing =
    (options.name ?? found?.visitor.name) === found?.visitor.name ? found : undefined;
  const visitor = existing ?? new NewType(draft, statementOf(home), `${home.name}Visitor`, home);
  const isWelcome = (entity: Entity): boolean =>
    draft.canEdit(entity.declaration) && isWithinReach(entity, statementOf(home), draft);
  const { slots, visits } = planSlots(draft, existing, isWelcome);
  for (const entity of slots.keys())
    if (!existing?.slots.has(entity)) draft.requireEditable(entity.declaration);

  const routes = [...visits.values()].filter((route) => route !== undefined);
  const extraction = planExtraction(draft, routes, (output, canReturn) =>
    isAssignedInPlace(output, canReturn, draft),
  );
  flagLostKnowledge(extraction);

  const scope = new Scope(draft, dispatch.anchor);
  const members = [...visits]
    .sort(([, a], [, b]) => bySourceOrder(a, b))
    .map(([entity, route]) => {
      const name = slots.get(entity)?.name ?? "";
      if (route) flagGenericBranch(entity, route, name, draft);
      return `${name}: ${route ? arrowCode(entity, route, extraction, scope) : unreachableArrow(entity, scope)},`;
    });

  if (existing) extendVisitor(existing, slots, draft);
  const accept =
    visitor instanceof NewType ? declareVisitor(visitor, slots, draft) : visitor.accept;
  const result = extraction.type ? `<${extraction.type(scope)}>` : "";
  replaceWithCall(extraction, accept, `${result}(${block(lines(...members))})`);
  return `Move the branches into the visitor \`${visitor instanceof NewType ? visitor.name : visitor.visitor.name}\``;
}

/** A closure can assign any variable, but the compiler does not follow what it assigns. */
function isAssignedInPlace(output: Output, canReturn: boolean, draft: Draft): boolean {
  const { symbol, declaration, name, needsInput } = output;
  if (declaringFunctionOf(symbol) !== enclosingFunction(draft.dispatch.anchor)) return true;
  const isFollowed =
    draft.hierarchy.checker.getTypeOfSymbol(symbol).isUnion() ||
    (ts.isVariableDeclaration(declaration) && (!declaration.initializer || isEvolving(symbol)));
  if (
    canReturn &&
    (isFollowed ||
      output.isFresh ||
      (!needsInput &&
        !!declaringFunctionOf(symbol) &&
        !ts.findAncestor(draft.dispatch.anchor, ts.isTryStatement)))
  )
    return false;
  if (isFollowed)
    draft.needsTypeCheck(`the compiler would not see that \`${name}\` is assigned`, declaration);
  return true;
}

/** Inside a closure the compiler keeps what it knows only of variables that no longer change. */
function flagLostKnowledge({ draft, parts }: Extraction): void {
  const { dispatch, hierarchy } = draft;
  const isKept = (node: ts.Node): boolean => {
    const symbol = ts.isIdentifier(node) ? hierarchy.symbolAt(node) : undefined;
    const declaration = symbol?.valueDeclaration;
    if (
      !declaration ||
      isSubject(node, dispatch) ||
      dispatch.tests.some(({ via }) => via === declaration)
    )
      return false;
    const isScoped =
      ts.isParameter(declaration) || !!(ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Let);
    return (
      isConst(declaration) ||
      (isScoped &&
        !!declaringFunctionOf(symbol) &&
        !isWrittenAfter(symbol, dispatch.nodes[0], hierarchy))
    );
  };
  const isOpen = (node: ts.Node): boolean => {
    const symbol = isReference(node) ? hierarchy.symbolAt(node) : undefined;
    return (
      !!symbol &&
      isEvolving(symbol) &&
      (symbol.valueDeclaration?.pos ?? 0) < dispatch.nodes[0].pos &&
      !isFinalTarget(node)
    );
  };
  const isFinalTarget = ({ parent }: ts.Node): boolean =>
    ts.isBinaryExpression(parent) && ts.isExpressionStatement(parent.parent);
  const lost =
    readsNarrowedBefore(parts, dispatch).find((node) => !isKept(node)) ??
    findAll(parts.nodes, isOpen)[0];
  if (lost)
    draft.needsTypeCheck(
      `a visitor would not know what was checked about \`${lost.getText()}\``,
      lost,
    );
}

function arrowCode(entity: Entity, route: Route, extraction: Extraction, scope: Scope): Code {
  const { draft, awaits } = extraction;
  const { dispatch } = draft;
  const name = claimName(
    [lowerCamel(entity.name), rewriteSubjectOf(dispatch).name, "node"],
    namesInUse(dispatch),
  );
  const body = functionBody(
    route,
    extraction,
    scope,
    subjectAs(() => name, [entity], draft),
  );
  const annotation = draft.concessions.loosened.has(entity)
    ? `: ${loosenedTypeOf(entity, scope)}`
    : "";
  const head = `${awaits.kind === "whole" ? "async " : ""}(${usesOfParameter(name, body).length > 0 ? name + annotation : ""}) =>`;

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

function unreachableArrow({ name }: Entity, { style }: Scope): Code {
  return `() => ${block(`throw new TypeError(${quoted(`Unknown kind of ${name}`, style)})${style.end}`)}`;
}
