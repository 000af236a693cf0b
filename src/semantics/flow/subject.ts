import ts from "../../compiler/typescript.cjs";
import { cached, remember } from "../../core/cached.js";
import {
  hasModifier,
  isCast,
  isConst,
  isThis,
  linksOf,
  pathOf,
  skipParentheses,
  unwrap,
} from "../../syntax/expressions.js";
import { findAll, thisScopeOf } from "../../syntax/tree.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { isField, memberDeclaredBy, ownMembersOf } from "../hierarchy/members.js";
import { isInitialization, propertyWritesNamed, writesToVariable } from "../hierarchy/writes.js";
import { flowContainerOf } from "./graph.js";

/** A value that code can name again: a variable, `this`, or an access path that starts at one. */
export interface Subject {
  readonly node: ts.Expression;
  /** The name or `this` that the path starts with. */
  readonly root: ts.Expression;
  /** What that name stands for. */
  readonly variable: ts.Symbol | undefined;
  readonly path: string;
  /** Like `path`, but different for two variables of one name. */
  readonly key: string;
}

/** The value itself, or each of its elements. */
export type Level = "value" | "elements";

const subjects = cached((_: Hierarchy) => new WeakMap<ts.Node, Subject | undefined>());

export function subjectOf(expression: ts.Expression, hierarchy: Hierarchy): Subject | undefined {
  const node = unwrap(expression);
  return remember(subjects(hierarchy), node, () => {
    const path = pathOf(node);
    const [root] = linksOf(node);
    if (path === undefined || !root) return undefined;
    const variable = isThis(root) ? undefined : hierarchy.symbolAt(root);
    const scope = isThis(root) ? thisScopeOf(root) : variable?.valueDeclaration;
    return { node, root, variable, path, key: `${scope?.pos ?? ""}:${path}` };
  });
}

/** Whether the path or key `whole` is `start`, or goes on from it. */
export function startsWithPath(whole: string, start: string): boolean {
  return whole.startsWith(start) && /^(?:$|[.[(])/.test(whole.slice(start.length));
}

/** Whether assigning to `target` can make the subject name another value. */
export function isReplacedBy(
  subject: Subject,
  target: ts.Expression,
  hierarchy: Hierarchy,
): boolean {
  const path = pathOf(target);
  if (path === undefined) return false;
  if (!startsWithPath(subject.path, path)) {
    return operandPathsIn(subject).some((operand) => startsWithPath(operand, path));
  }
  const written = subjectOf(target, hierarchy);
  return !!written && startsWithPath(subject.key, written.key);
}

/** The `i` of `items[i]` and the `id` of `find(id)`. */
const operandPathsIn = cached(({ node }: Subject): string[] => {
  const operands = linksOf(node).flatMap((link): readonly ts.Node[] => {
    if (ts.isElementAccessExpression(link)) return [link.argumentExpression];
    return ts.isCallExpression(link) ? link.arguments : [];
  });
  return findAll(operands, ts.isExpression).flatMap((operand) => pathOf(operand) ?? []);
});

const writesTo = cached((hierarchy: Hierarchy) =>
  cached((variable: ts.Symbol) => writesToVariable(variable, hierarchy)),
);

/** The assignments to the variable that the subject starts with. */
export function reassignmentsOf({ variable }: Subject, hierarchy: Hierarchy): readonly ts.Node[] {
  const declaration = variable?.valueDeclaration;
  return !declaration || isConst(declaration) ? [] : writesTo(hierarchy)(variable);
}

/** Whether only an assignment in the function at hand can make the subject name another value. */
export function isStable(subject: Subject, hierarchy: Hierarchy): boolean {
  const container = flowContainerOf(subject.root);
  const declaration = subject.variable?.valueDeclaration;
  const isDeclaredElsewhere =
    declaration && !isConst(declaration) && !hierarchy.isOwned(declaration);
  return (
    !isDeclaredElsewhere &&
    reassignmentsOf(subject, hierarchy).every(
      (write) =>
        flowContainerOf(write) === container &&
        declaration &&
        flowContainerOf(declaration) === container,
    ) &&
    linksOf(subject.node).every((link) => link === subject.root || isReadonly(link, hierarchy))
  );
}

/**
 * Whether a property holds one value for good. On an interface, `readonly` only keeps the viewer
 * from assigning it: whatever stands behind may change it, as an abort signal does.
 */
function isReadonly(link: ts.Expression, hierarchy: Hierarchy): boolean {
  const field = ts.isPropertyAccessExpression(link)
    ? hierarchy.symbolAt(link)?.valueDeclaration
    : undefined;
  const member = field && hierarchy.isOwned(field) ? memberDeclaredBy(field) : undefined;
  const owner =
    member && ts.isClassLike(member.holder) && hierarchy.entityOfDeclaration(member.holder);
  if (!member || !owner) return false;
  const isFixed = (each: ts.Declaration): boolean =>
    isField(each) && hasModifier(each, ts.ModifierFlags.Readonly);
  return (
    member.declarations.every(isFixed) &&
    hierarchy
      .descendantsOf(owner)
      .every(
        ({ declaration }) =>
          ownMembersOf(declaration).get(member.name)?.declarations.every(isFixed) ?? true,
      ) &&
    propertyWritesNamed(member.name, hierarchy).every(
      (write) => isInitialization(write) || !isCast(skipParentheses(write.expression)),
    )
  );
}

/** The key of the path that a subject stands for: that of `this.shape` after `const s = this.shape`. */
export function originOf(subject: Subject, hierarchy: Hierarchy, depth = 0): string {
  const declaration = subject.variable?.valueDeclaration;
  const alias = declaration && isConst(declaration) && depth < 8 ? aliasOf(declaration) : undefined;
  const source = alias && subjectOf(alias.source, hierarchy);
  if (!source || linksOf(source.node).some(ts.isCallExpression)) return subject.key;
  if (reassignmentsOf(source, hierarchy).some(({ pos }) => pos > source.node.pos)) {
    return subject.key;
  }
  const rest = subject.path.slice(pathOf(subject.root)?.length);
  return originOf(source, hierarchy, depth + 1) + alias.member + rest;
}

function aliasOf(declaration: ts.Node): { source: ts.Expression; member: string } | undefined {
  if (ts.isVariableDeclaration(declaration)) {
    return declaration.initializer && { source: declaration.initializer, member: "" };
  }
  if (!ts.isBindingElement(declaration) || declaration.dotDotDotToken) return undefined;
  const { parent: pattern, propertyName: name = declaration.name } = declaration;
  const outer = ts.isObjectBindingPattern(pattern) ? aliasOf(pattern.parent) : undefined;
  return outer && ts.isIdentifier(name)
    ? { source: outer.source, member: `${outer.member}.${name.text}` }
    : undefined;
}

/** `this`, or something that an object keeps: each class pairs itself with its own kind of those. */
export function isOwnState(value: ts.Expression, hierarchy: Hierarchy): boolean {
  const subject = subjectOf(value, hierarchy);
  return !!subject && /^\d*:this\b/.test(originOf(subject, hierarchy));
}
