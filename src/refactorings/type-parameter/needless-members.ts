import ts from "../../compiler/typescript.cjs";
import type { TextEdit } from "../../core/change.js";
import { commentsIn, endWithComments } from "../../edits/comments.js";
import { type Entity, isEntityDeclaration } from "../../semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import {
  type Member,
  type MemberDeclaration,
  memberDeclaredBy,
} from "../../semantics/hierarchy/members.js";
import { mayBeNullish } from "../../semantics/hierarchy/variants.js";
import { overriddenBy } from "../../semantics/overrides/overrides.js";
import { hasModifier, isCast, unwrap } from "../../syntax/expressions.js";
import { returnedBy } from "../../syntax/functions.js";
import { contains, findAll } from "../../syntax/tree.js";
import { isOptionalMember } from "../../syntax/type-nodes.js";
import { differenceOf, portsOf } from "./annotations.js";
import type { ParameterPlan } from "./plan.js";

/** The overrides that do nothing but restate a type, which the type argument now gives. */
export function needlessMembersOf(plan: ParameterPlan, hierarchy: Hierarchy): MemberDeclaration[] {
  const holders = plan.sites.flatMap(({ node, owner }) => {
    const holder = ts.findAncestor(node, ({ parent }) => parent === owner.declaration);
    const member =
      holder && (ts.isClassElement(holder) || ts.isTypeElement(holder)) && memberDeclaredBy(holder);
    return member && !plan.generic.has(owner) && isNeedless(member, owner, plan, hierarchy)
      ? member.declarations
      : [];
  });
  return [...new Set(holders)];
}

function isNeedless(
  member: Member,
  owner: Entity,
  plan: ParameterPlan,
  hierarchy: Hierarchy,
): boolean {
  const [declaration, another] = member.declarations;
  const base = overriddenBy(member, hierarchy).find(
    ({ isInherited }) => isInherited || !owner.isClass,
  );
  if (!base || another || base.declarations.length > 1) return false;
  const [inherited] = base.declarations;
  const visible = ts.ModifierFlags.NonPublicAccessibilityModifier | ts.ModifierFlags.Readonly;
  const modifiersOf = (each: ts.Declaration): string =>
    [ts.getCombinedModifierFlags(each) & visible, isOptionalMember(each)].join();
  const isPlain =
    modifiersOf(declaration) === modifiersOf(inherited) &&
    !(ts.canHaveDecorators(declaration) && ts.getDecorators(declaration)) &&
    ["", commentsOn(inherited)].includes(commentsOn(declaration));
  if (!isPlain || !(isOnlyType(declaration, hierarchy) || forwards(declaration, inherited)))
    return false;

  const { checker } = hierarchy;
  const [own, above] = [portsOf(member), portsOf(base)];
  const isImplied = (
    written: ts.TypeNode | undefined,
    offered: ts.TypeNode | undefined,
  ): boolean => {
    if (!written || !offered) return !written;
    const [source, target] = [
      checker.getTypeFromTypeNode(offered),
      checker.getTypeFromTypeNode(written),
    ];
    const isReplaced = [...plan.mentions].some((mention) => contains(offered, mention));
    return isReplaced
      ? differenceOf(source, target, hierarchy)?.narrow === plan.bounds.get(owner)?.narrow &&
          mayBeNullish(source) === mayBeNullish(target)
      : source === target;
  };
  return (
    own.inputs.length === above.inputs.length &&
    own.inputs.every((input, position) => isImplied(input, above.inputs[position])) &&
    isImplied(own.output, above.output) &&
    findAll([declaration], isCast).every(
      (cast) => plan.sites.some(({ node }) => node === cast) && isImplied(cast.type, above.output),
    )
  );
}

function commentsOn(member: MemberDeclaration): string {
  const comments = commentsIn(member.parent, member.pos, endWithComments(member));
  return comments.map(({ code }) => code).join();
}

/** Whether it leaves no trace at run time. A field with no value is reset to `undefined` where fields are defined. */
function isOnlyType(declaration: MemberDeclaration, { program }: Hierarchy): boolean {
  if (!ts.isPropertyDeclaration(declaration)) return ts.isInterfaceDeclaration(declaration.parent);
  const { useDefineForClassFields, target } = program.getCompilerOptions();
  const defines =
    useDefineForClassFields ?? (target === undefined || target >= ts.ScriptTarget.ES2022);
  return (
    hasModifier(declaration, ts.ModifierFlags.Ambient) || (!declaration.initializer && !defines)
  );
}

/** `put(row: Laptop) { return super.put(row); }` */
function forwards(method: MemberDeclaration, inherited: MemberDeclaration): boolean {
  if (!ts.isMethodDeclaration(method) || !ts.isMethodDeclaration(inherited)) return false;
  const [statement, another] = method.body?.statements ?? [];
  if (!statement || another || method.asteriskToken || hasModifier(method, ts.ModifierFlags.Async))
    return false;
  const hasResult = !!inherited.body && returnedBy(inherited.body).length > 0;
  const isVoid =
    ts.isExpressionStatement(statement) &&
    !hasResult &&
    !hasModifier(inherited, ts.ModifierFlags.Async);
  const value = ts.isReturnStatement(statement) || isVoid ? statement.expression : undefined;
  const call = value && unwrap(value);
  const isHandedOn = (parameter: ts.ParameterDeclaration, position: number): boolean =>
    !parameter.initializer &&
    !ts.getDecorators(parameter) &&
    !!parameter.questionToken === !!inherited.parameters[position]?.questionToken &&
    !!call &&
    ts.isCallExpression(call) &&
    call.arguments[position]?.getText() ===
      (parameter.dotDotDotToken ? "..." : "") + parameter.name.getText();
  return (
    !!call &&
    ts.isCallExpression(call) &&
    call.expression.getText() === `super.${method.name.getText()}` &&
    call.arguments.length === method.parameters.length &&
    method.parameters.every(
      (each, position) => ts.isIdentifier(each.name) && isHandedOn(each, position),
    )
  );
}

/** Removes one of the members, with the blank line above it, or below it if none stays above. */
export function removeMember(member: ts.Node, removed: readonly ts.Node[]): TextEdit {
  const { parent, pos, end } = member;
  const members: readonly ts.Node[] = isEntityDeclaration(parent) ? parent.members : [];
  const kept = members.find((each) => !removed.includes(each));
  const next = end + member.getSourceFile().text.slice(end).search(/\S/);
  if (kept && kept.pos > pos) return { start: member.getStart(), end: next, text: "" };
  return { start: pos, end: !kept && next === parent.end - 1 ? next : end, text: "" };
}
