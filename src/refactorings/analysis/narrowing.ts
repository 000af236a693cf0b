import ts from "../../compiler/typescript.cjs";
import { cached, remember } from "../../core/cached.js";
import { leavesIn } from "../../semantics/dispatch/condition.js";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import { isAssignable } from "../../semantics/hierarchy/assignability.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { isWritten, linksOf, pathOf } from "../../syntax/expressions.js";
import { isInType, isReference } from "../../syntax/references.js";
import { contains, findAll, functionOrFileOf } from "../../syntax/tree.js";
import { endOf, type Parts } from "./routes.js";
import { isSubject, rewriteSubjectOf } from "./subject.js";
import { isUntested } from "./untested.js";

type Read = ts.Identifier | ts.PropertyAccessExpression | ts.ElementAccessExpression;

function isRead(node: ts.Node): node is Read {
  return (
    (isReference(node) && !isInType(node)) ||
    ts.isPropertyAccessExpression(node) ||
    ts.isElementAccessExpression(node)
  );
}

/** The compiler goes back over every earlier branch for each read, and each target asks again. */
const verdictsOf = cached((_hierarchy: Hierarchy) => new Map<Read, boolean>());

/** Whether the compiler knows more about a variable or property here than its declaration says. */
export function isNarrowed(node: Read, hierarchy: Hierarchy): boolean {
  return remember(
    verdictsOf(hierarchy),
    node,
    () => !isWritten(node) && hasNarrowerType(node, hierarchy),
  );
}

function hasNarrowerType(node: Read, hierarchy: Hierarchy): boolean {
  const { checker } = hierarchy;
  const declared = declaredTypeAt(node, hierarchy);
  if (!declared) return false;
  const actual = checker.getTypeAtLocation(node);
  const mayBeMissing =
    ts.isElementAccessExpression(node) &&
    hierarchy.program.getCompilerOptions().noUncheckedIndexedAccess;
  if (mayBeMissing && isAssignable(checker, checker.getUndefinedType(), actual) === false)
    return true;
  if (declared === actual) return false;
  const isLoose = !!(declared.flags & ts.TypeFlags.Any);
  return (
    isLoose ||
    isAssignable(checker, hierarchy.constraintOf(declared), hierarchy.constraintOf(actual)) ===
      false
  );
}

function declaredTypeAt(node: Read, hierarchy: Hierarchy): ts.Type | undefined {
  const { checker } = hierarchy;
  if (ts.isElementAccessExpression(node)) {
    const owner = checker.getTypeAtLocation(node.expression);
    return checker.isTupleType(owner)
      ? undefined
      : (owner.getNumberIndexType() ?? owner.getStringIndexType());
  }
  const symbol = hierarchy.symbolAt(node);
  return symbol && symbol.flags & (ts.SymbolFlags.Variable | ts.SymbolFlags.PropertyOrAccessor)
    ? checker.getTypeOfSymbol(symbol)
    : undefined;
}

/** The first mention of each access path. */
function firstReadsIn(
  nodes: readonly ts.Node[],
  known = new Set<string | undefined>([undefined]),
): Read[] {
  return findAll(nodes, isRead).filter((node) => known.size < known.add(pathOf(node)).size);
}

/** The reads in some parts that rely on a test or assignment made before the dispatch. */
export function readsNarrowedBefore(parts: Parts, dispatch: Dispatch): Read[] {
  const { hierarchy } = dispatch;
  const { uses } = rewriteSubjectOf(dispatch);
  const isInner = (node: Read): boolean => {
    const [start] = linksOf(node);
    const declaration =
      start && ts.isIdentifier(start) ? hierarchy.symbolAt(start)?.valueDeclaration : undefined;
    return !!declaration && dispatch.nodes.some((outer) => contains(outer, declaration));
  };
  const tested = new Set<string | undefined>([undefined]);
  const guarded = firstReadsIn(parts.guards, tested);
  const reads = [
    ...guarded,
    ...parts.bodies.flatMap(({ nodes }) =>
      firstReadsIn(nodes, new Set(tested)).filter(
        (read) => !isUntested(read, nodes[0]?.pos ?? 0, dispatch),
      ),
    ),
  ];
  // A mention of the subject that is no sure use keeps its spelling, and loses what the test told.
  const unsure = findAll(parts.nodes, isRead).filter((node) => isSubject(node, dispatch));
  return [...new Set([...reads, ...unsure])].filter(
    (node) =>
      !uses.has(node) &&
      !isInner(node) &&
      !isTagRead(node, dispatch) &&
      isNarrowed(node, hierarchy),
  );
}

function isTagRead(node: Read, dispatch: Dispatch): boolean {
  return (
    ts.isPropertyAccessExpression(node) &&
    rewriteSubjectOf(dispatch).uses.has(node.expression) &&
    dispatch.tests.some((test) => test.kind === "tag" && test.tag.name === node.name.text) &&
    ts.isTemplateSpan(node.parent)
  );
}

/** The reads after the dispatch that may rely on what it tests or assigns. */
export function readsNarrowedAfter(dispatch: Dispatch): Read[] {
  const { hierarchy, nodes, branches, subjectType } = dispatch;
  const conditions = branches
    .flatMap(({ condition }) => leavesIn(condition))
    .map(({ node }) => node);
  const written = findAll(nodes, isRead).filter(isWritten);
  const paths = new Set([...findAll(conditions, isRead), ...written, dispatch.subject].map(pathOf));
  const scope = functionOrFileOf(nodes[0]);
  const later = findAll([scope], isRead).filter(
    (node) => node.pos >= endOf(dispatch) && paths.has(pathOf(node)),
  );
  const seen = new Set<string | undefined>();
  return later
    .filter((node) => seen.size < seen.add(pathOf(node)).size)
    .filter((node) =>
      isSubject(node, dispatch) && !written.some((each) => isSubject(each, dispatch))
        ? !isAssignable(hierarchy.checker, subjectType, hierarchy.checker.getTypeAtLocation(node))
        : isNarrowed(node, hierarchy),
    );
}
