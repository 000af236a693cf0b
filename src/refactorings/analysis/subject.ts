import ts from "../../compiler/typescript.cjs";
import { cached } from "../../core/cached.js";
import { isVariableName, lowerCamel } from "../../edits/names.js";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { referencesInFile } from "../../semantics/hierarchy/writes.js";
import {
  functionOf,
  isAction,
  isCast,
  isConst,
  isThis,
  isWrapper,
  isWritten,
  linksOf,
  mayHaveEffects,
  pathOf,
  skipParentheses,
  unwrap,
  withWrappers,
} from "../../syntax/expressions.js";
import { isReference } from "../../syntax/references.js";
import {
  contains,
  enclosingFunction,
  findAll,
  functionOrFileOf,
  thisScopeOf,
} from "../../syntax/tree.js";
import { refuse } from "../refusal.js";
import {
  isCallLike,
  isMutableProperty,
  isWrittenAfter,
  isWrittenByClosure,
  mayRunProjectCode,
  repeats,
} from "./mutation.js";
import { allPartsOf } from "./routes.js";

/** How the branches mention the value that is dispatched on. */
export interface RewriteSubject {
  /** A name for it, taken from the code; none if the code has none. */
  readonly name: string | undefined;
  /** Evaluating it again is harmless and gives the same value. */
  readonly isStable: boolean;
  /** The expressions that are sure to be that value. */
  readonly uses: ReadonlySet<ts.Node>;
  /** Each `const card = payment as Card`, with the mentions of `card`. */
  readonly aliases: readonly Alias[];
}

export interface Alias {
  readonly statement: ts.VariableStatement;
  readonly value: ts.Expression;
  readonly references: readonly ts.Node[];
}

export const rewriteSubjectOf = cached((dispatch: Dispatch): RewriteSubject => {
  const { hierarchy, subject } = dispatch;
  const isStable = linksOf(subject).every((link) => isPlainRead(link, hierarchy));
  const { bodies, guards } = allPartsOf(dispatch);
  const groups = isStable ? [guards, ...bodies.map(({ nodes }) => nodes)] : [];
  const found = groups.map((nodes) => ({ nodes, sure: usesIn(nodes, dispatch) }));
  // A `case` that others run on into is part of several bodies, and a use must be sure in each.
  const isSureInAll = (use: ts.Node): boolean =>
    found.every(
      ({ nodes, sure }) => sure.includes(use) || !nodes.some((node) => contains(node, use)),
    );
  const uses = new Set(
    found.flatMap(({ sure }) => sure).filter((use) => !dispatch.fallsThrough || isSureInAll(use)),
  );
  const aliases = bodies.flatMap(({ nodes }) =>
    nodes.flatMap((node) => aliasIn(node, uses, hierarchy)),
  );
  return { name: nameOf(unwrap(subject)), isStable, uses, aliases };
});

/** Refuses where one evaluation of the subject would not stand for those that the tests make. */
export function requireOneValue(dispatch: Dispatch): void {
  const { subject, tests, form, nodes } = dispatch;
  const text = `\`${subject.getText()}\``;
  const locals = tests.flatMap(({ via }) => (via && !functionOf(via) ? [via] : []));
  const evaluations = new Set(tests.map((test) => test.subject)).size;
  const isEvaluatedOnce =
    evaluations === 1 && locals.length === 0 && (form === "switch" || tests.length === 1);
  if (
    !rewriteSubjectOf(dispatch).isStable &&
    !(isEvaluatedOnce && allPartsOf(dispatch).guards.length === 0)
  ) {
    refuse(
      "unstable-subject",
      `each test evaluates ${text} anew; keep it in a constant first`,
      subject,
    );
  }
  const between = locals.flatMap((local) =>
    findAll([functionOrFileOf(local)], isAction).filter(
      ({ pos, end }) =>
        pos >= (ts.findAncestor(local, ts.isVariableDeclaration)?.end ?? 0) && end <= nodes[0].pos,
    ),
  );
  const change = [...between, ...findAll(allPartsOf(dispatch).guards, isAction)].find((action) =>
    mayChangeSubject(action, dispatch),
  );
  if (change) refuse("unstable-subject", `${text} may change while it is being tested`, change);
}

/** Whether the fallback holds a `never` check on the subject or its tag. */
export function provesExhaustive(dispatch: Dispatch): boolean {
  const { fallback, hierarchy, tests } = dispatch;
  const isLocalTag = (node: ts.Node): boolean =>
    isReference(node) &&
    tests.some(({ via }) => via && via === hierarchy.symbolAt(node)?.valueDeclaration);
  return findAll(
    fallback?.nodes ?? [],
    (node) => isLocalTag(node) || isSubject(node, dispatch),
  ).some((node) => {
    const read = ts.isPropertyAccessExpression(node.parent) ? node.parent : node;
    return (
      ts.isExpression(read) &&
      !!(hierarchy.checker.getTypeAtLocation(read).flags & ts.TypeFlags.Never) &&
      (ts.isSatisfiesExpression(read.parent) ||
        !!((hierarchy.checker.getContextualType(read)?.flags ?? 0) & ts.TypeFlags.Never))
    );
  });
}

/** Whether the code takes the subject apart, which does not compile where its type is `never`. */
export function readsSubjectMember(nodes: readonly ts.Node[], dispatch: Dispatch): boolean {
  return findAll(nodes, (node) => isSubject(node, dispatch)).some((use) => {
    const outer = withWrappers(use);
    const { parent } = outer;
    const isPassedOn =
      ts.isCallOrNewExpression(parent) ||
      ts.isReturnStatement(parent) ||
      ts.isExpressionStatement(parent) ||
      ts.isTemplateSpan(parent) ||
      ts.isConditionalExpression(parent) ||
      ts.isBinaryExpression(parent) ||
      ts.isPrefixUnaryExpression(parent) ||
      (ts.isVariableDeclaration(parent) && !!parent.type);
    return !isPassedOn && !isCast(skipParentheses(outer));
  });
}

/** Whether the node spells the subject, with the same meaning of its names. */
export function isSubject(node: ts.Node, { subject, hierarchy }: Dispatch): node is ts.Expression {
  const model = unwrap(subject);
  const isCandidate = ts.isIdentifier(node)
    ? isReference(node)
    : ts.isExpression(node) && !isWrapper(node);
  if (!isCandidate || pathOf(node as ts.Expression) !== (pathOf(model) ?? null)) return false;
  const namesIn = (root: ts.Node): unknown[] =>
    findAll(
      [root],
      (each) => isThis(each) || (isReference(each) && !ts.isTypeNode(each.parent)),
    ).map((each) => (isThis(each) ? thisScopeOf(each) : hierarchy.symbolAt(each)));
  const expected = namesIn(model);
  return namesIn(node).every((meaning, index) => meaning === expected[index]);
}

function usesIn(nodes: readonly ts.Node[], dispatch: Dispatch): ts.Node[] {
  const mentions = findAll(nodes, (node) => isSubject(node, dispatch)).filter(
    (node) => !isWritten(node),
  );
  if (mentions.length === 0) return [];
  const changes = findAll(nodes, isAction).filter((action) => mayChangeSubject(action, dispatch));
  const enclosing = enclosingFunction(dispatch.anchor);
  return mentions.filter((mention) => {
    if (enclosingFunction(mention) !== enclosing && mayChangeLater(dispatch)) return false;
    // An assignment takes effect once its right side has run.
    const endOf = (change: ts.Node): number =>
      isCallLike(change) ? change.end : change.parent.end;
    return !changes.some(
      (change) => endOf(change) <= mention.pos || repeats(change, mention, dispatch.nodes[0]),
    );
  });
}

function variablesIn({ subject, hierarchy }: Dispatch): ts.Symbol[] {
  return findAll([unwrap(subject)], isReference).flatMap((name) => hierarchy.symbolAt(name) ?? []);
}

const hasMutableLink = cached(({ subject, hierarchy }: Dispatch): boolean =>
  linksOf(subject)
    .slice(1)
    .some((link) => !ts.isPropertyAccessExpression(link) || isMutableProperty(link, hierarchy)),
);

function mayChangeLater(dispatch: Dispatch): boolean {
  return (
    hasMutableLink(dispatch) ||
    variablesIn(dispatch).some((variable) =>
      isWrittenAfter(variable, dispatch.nodes[0], dispatch.hierarchy),
    )
  );
}

function mayChangeSubject(action: ts.Node, dispatch: Dispatch): boolean {
  const { hierarchy, subject } = dispatch;
  const links = linksOf(subject);
  if (!isCallLike(action)) {
    const target = unwrap(action as ts.Expression);
    if (ts.isIdentifier(target))
      return variablesIn(dispatch).some((each) => each === hierarchy.symbolAt(target));
    return links
      .slice(1)
      .some((link) =>
        ts.isPropertyAccessExpression(link) && ts.isPropertyAccessExpression(target)
          ? link.name.text === target.name.text
          : !ts.isPropertyAccessExpression(link) && ts.isElementAccessExpression(target),
      );
  }
  const isOpen =
    hasMutableLink(dispatch) ||
    variablesIn(dispatch).some((each) => isWrittenByClosure(each, hierarchy));
  if (!isOpen || !ts.isCallOrNewExpression(action)) return isOpen;
  // A library reaches the subject only through an object that holds it, or through a callback.
  const callee = unwrap(action.expression);
  const holders = links.slice(0, -1).map(pathOf);
  const given = [...(action.arguments ?? []), ...linksOf(callee).slice(-2, -1)];
  return (
    mayRunProjectCode(action, hierarchy) ||
    given.some((each) => holders.includes(pathOf(each) ?? ""))
  );
}

/** A step of an access path that runs no code worth counting. */
function isPlainRead(link: ts.Expression, hierarchy: Hierarchy): boolean {
  if (ts.isElementAccessExpression(link)) return !mayHaveEffects(link.argumentExpression);
  const isCall = ts.isCallExpression(link);
  if (!isCall && !ts.isPropertyAccessExpression(link)) return ts.isIdentifier(link) || isThis(link);
  if (isCall && link.arguments.length > 0) return false;
  const declarations =
    hierarchy.symbolAt(isCall ? unwrap(link.expression) : link)?.declarations ?? [];
  const bodies = (isCall ? declarations : declarations.filter(ts.isGetAccessor)).map(
    (each) => functionOf(each)?.body,
  );
  return (
    (!isCall || bodies.length > 0) &&
    bodies.every((body) => (body ? !mayHaveEffects(body) : !isCall))
  );
}

function aliasIn(statement: ts.Node, uses: ReadonlySet<ts.Node>, hierarchy: Hierarchy): Alias[] {
  if (!ts.isVariableStatement(statement)) return [];
  const [variable, another] = statement.declarationList.declarations;
  const value = variable?.initializer;
  if (!value || another || !isConst(variable) || variable.type || !ts.isIdentifier(variable.name))
    return [];
  const symbol = hierarchy.symbolAt(variable.name);
  return symbol && uses.has(unwrap(value)) && isCast(skipParentheses(value))
    ? [{ statement, value: withWrappers(value), references: referencesInFile(symbol, hierarchy) }]
    : [];
}

function nameOf(node: ts.Expression): string | undefined {
  if (ts.isIdentifier(node)) return node.text;
  if (ts.isCallExpression(node)) return undefined;
  const name = ts.isPropertyAccessExpression(node)
    ? lowerCamel(node.name.text.replace(/^[#_]+/, ""))
    : "";
  return isVariableName(name) ? name : undefined;
}
