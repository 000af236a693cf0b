import ts from "../../compiler/typescript.cjs";
import { remember } from "../../core/cached.js";
import {
  asReceiver,
  block,
  type Code,
  indent,
  lines,
  type Substitute,
  textOf,
} from "../../edits/code.js";
import { lowerCamel } from "../../edits/names.js";
import type { Route } from "../../semantics/dispatch/coverage.js";
import type { Body } from "../../semantics/dispatch/dispatch.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import { isThis, isWritten } from "../../syntax/expressions.js";
import { thisScopeOf } from "../../syntax/tree.js";
import {
  differsFromParent,
  type FamilyMember,
  familyOf,
  inheritedRouteOf,
} from "../analysis/family.js";
import { closeBases, membersToWrite } from "../analysis/form.js";
import { angled, typeParametersOf } from "../analysis/generics.js";
import { keyOf, partsOn } from "../analysis/routes.js";
import { rewriteSubjectOf } from "../analysis/subject.js";
import { replaceWithCall } from "../extraction/call-site.js";
import { planExtraction } from "../extraction/extraction.js";
import { functionBody } from "../extraction/function-body.js";
import type { Extraction } from "../extraction/plan.js";
import { refuse } from "../refusal.js";
import { bodiesOn, requireNoCopies } from "../writing/copies.js";
import type { Draft } from "../writing/draft.js";
import { scopeInside, sharedTypeParameters } from "../writing/generic-scopes.js";
import { flagGenericBranch, loosenedTypeOf } from "../writing/loosening.js";
import { accessibilityIn, delimiterIn, headCode, overrideIn } from "../writing/members.js";
import { parameterName, usesOfParameter } from "../writing/parameters.js";
import { type Scope, visibleAs } from "../writing/scope.js";
import { claimName, namesInUse, needsDeclaredType, subjectAs } from "../writing/subject-names.js";
import { inferredText } from "../writing/type-text.js";
import { documentationOfMethod, requireVisibleGap } from "./contract.js";
import { weighDestination, weighImports, weighMethod } from "./drawbacks.js";
import { replaceForwarder } from "./forwarder.js";
import { Inputs } from "./inputs.js";
import { methodNameFor } from "./naming.js";
import { overridableMethodOf, overrideEnclosingMethod } from "./own-method.js";
import type { MethodPlan } from "./plan.js";
import { recursionsIn } from "./recursion.js";
import { withSharedBranchesAbove } from "./shared-branches.js";

/** Past these, the branches belong where they are, and the method would be unreadable. */
const MAX_PARAMETERS = 8;
const MAX_PRIVATE_MEMBERS = 3;
const LONGEST_PARAMETER_LINE = 70;

/*
 * if (shape instanceof Circle) return shape.radius * scale;     return shape.size(scale);
 * else return 0;                                            ->
 *                                         class Shape  { size(_scale) { return 0; } }
 *                                         class Circle { override size(scale) { return this.radius * scale; } }
 */
export function toMethod(draft: Draft): string {
  const { dispatch, hierarchy } = draft;
  const family = familyOf(dispatch);
  const members = withSharedBranchesAbove(membersToWrite(draft), draft);
  const implementers = members.filter(differsFromParent);
  const declarers = [
    ...family.roots.filter(({ isClass }) => !isClass),
    ...members.filter(({ parent, route }) => !parent && !route).map(({ entity }) => entity),
  ];
  const classes = implementers.map(({ entity }) => entity);
  for (const { declaration } of [...declarers, ...classes]) draft.requireEditable(declaration);

  requireVisibleGap(implementers, draft);
  weighDestination(classes, draft);
  const extraction = planExtraction(
    draft,
    implementers.map(({ route = [] }) => route),
    ({ symbol, name }) =>
      classes.every(({ declaration }) => visibleAs(symbol, name, declaration, hierarchy)),
  );
  const plan = planMethod(extraction, implementers);
  requireNoCopies(
    implementers.map((member) => ownBodiesOf(member, extraction)),
    extraction,
  );
  const enclosing = overridableMethodOf(plan);
  weighMethod(plan, !!enclosing);
  closeBases(draft);
  const name = enclosing ? enclosing.name.getText() : methodNameFor(extraction);
  const summary = `Move the branches into \`${(family.base ?? family.roots[0]).name}.${name}()\` and its overrides`;
  if (enclosing) {
    overrideEnclosingMethod(enclosing, plan, implementers, (member, scope, forward) =>
      bodyOf(member, scope, plan, name, forward),
    );
    weighImports(draft);
    return summary;
  }

  const methods = [
    ...declarers.map((entity) =>
      methodOf({ entity, parent: undefined, route: undefined }, plan, name),
    ),
    ...implementers.map((member) => methodOf(member, plan, name)),
  ];
  const typeParameters = sharedTypeParameters(methods.map(({ scope }) => scope));
  if (typeParameters.length > 0 && classes.some((entity) => typeParametersOf(entity).length > 0)) {
    draft.needsTypeCheck("the method and its class are both generic", dispatch.anchor);
  }
  for (const { entity, scope, head, tail } of methods) {
    draft.addMembers(entity, head + angled(typeParameters.map((each) => scope.copy(each))) + tail);
  }
  weighImports(draft);
  if (typeParameters.length === 0 && replaceForwarder(plan, name)) return summary;
  const typeArguments = angled(typeParameters.map((each) => each.name.text));
  replaceWithCall(
    extraction,
    name,
    `${typeArguments}(${plan.inputs.map(({ argument }) => argument).join(", ")})`,
  );
  return summary;
}

function planMethod(extraction: Extraction, implementers: readonly FamilyMember[]): MethodPlan {
  const { dispatch } = extraction.draft;
  const destinations = new Map<ts.Node, Entity[]>();
  for (const { entity, route = [] } of implementers) {
    for (const node of partsOn([route], dispatch).nodes)
      remember(destinations, node, () => []).push(entity);
  }
  const recursions = recursionsIn(extraction);
  const inUse = namesInUse(dispatch);
  const alias = claimName(
    [rewriteSubjectOf(dispatch).name, lowerCamel(familyOf(dispatch).roots[0].name), "self"],
    inUse,
  );
  const callees = new Set([...recursions.keys()].map(({ expression }) => expression));
  const { list, names } = new Inputs(extraction, destinations, inUse, callees);
  const members = list.filter(({ declaration }) => declaration && ts.isClassElement(declaration));
  if (list.length > MAX_PARAMETERS || members.length > MAX_PRIVATE_MEMBERS) {
    const what =
      list.length > MAX_PARAMETERS
        ? `${list.length} parameters`
        : `${members.length} private members as parameters`;
    refuse("too-many-parameters", `the method would need ${what}`, dispatch.anchor);
  }
  return { extraction, inputs: list, inputNames: names, recursions, alias };
}

/** A method, split where its type parameters go. With no route it is only declared. */
function methodOf(
  member: FamilyMember,
  plan: MethodPlan,
  name: string,
): { entity: Entity; scope: Scope; head: string; tail: Code } {
  const { entity, route, parent } = member;
  const { draft, type, awaits } = plan.extraction;
  const scope = scopeInside(entity, draft);
  const body =
    route &&
    bodyOf(
      member,
      scope,
      plan,
      name,
      plan.inputs.map((input) => input.name),
    );

  // Nothing calls a leaf's method as its own, so it can leave out the last parameters that it ignores.
  const isLeaf =
    !!parent &&
    plan.recursions.size === 0 &&
    !familyOf(draft.dispatch).roots.includes(entity) &&
    draft.hierarchy.childrenOf(entity).length === 0;
  const count = isLeaf
    ? plan.inputs.findLastIndex((input) => usesOfParameter(input.name, body ?? "").length > 0) + 1
    : plan.inputs.length;
  const parameters = plan.inputs
    .slice(0, count)
    .map(
      (input) =>
        `${body === undefined ? input.name : parameterName(input.name, body)}: ${input.type(scope)}`,
    );
  if (body && draft.hierarchy.program.getCompilerOptions().noUnusedParameters) {
    const unread = plan.extraction.outputs.find(({ name: output, needsInput }) => {
      const uses = needsInput ? usesOfParameter(output, body) : [];
      return uses.length > 0 && uses.every(isWritten);
    });
    if (unread) draft.needsTypeCheck(`\`${unread.name}\` may be left unused`, unread.declaration);
  }
  if (route && draft.concessions.loosened.has(entity))
    parameters.unshift(`this: ${loosenedTypeOf(entity, scope)}`);
  if (route) flagGenericBranch(entity, route, entity.declaration.name?.text ?? entity.name, draft);
  const modifiers = [
    isOnlyForItself(entity, draft) ? "protected" : accessibilityIn(entity),
    !route && entity.isClass && "abstract",
    parent && overrideIn(draft, !!inheritedRouteOf(member)),
    route && awaits.kind === "whole" && "async",
  ];
  const inline = parameters.join(", ");
  const list =
    inline.length > LONGEST_PARAMETER_LINE ? `\n${indent(parameters.join(",\n"))},\n` : inline;
  const signature = `(${list}): ${type?.(scope) ?? "void"}`;
  return {
    entity,
    scope,
    head: lines(documentationOfMethod(member, name, draft), headCode(...modifiers, name)),
    tail:
      body === undefined
        ? signature + delimiterIn(!entity.isClass, scope)
        : `${signature} ${block(body || "// Nothing to do.")}`,
  };
}

function isOnlyForItself({ isClass }: Entity, { dispatch }: Draft): boolean {
  const tops = familyOf(dispatch).members.filter(({ parent }) => !parent);
  return isClass && isThis(dispatch.subject) && tops.length === 1;
}

function bodyOf(
  member: FamilyMember,
  scope: Scope,
  plan: MethodPlan,
  name: string,
  forwarded: readonly string[],
): Code {
  const { extraction, inputs, inputNames, recursions, alias } = plan;
  const { dispatch } = extraction.draft;
  const outerScope = thisScopeOf(dispatch.anchor);
  const nested: ts.Node[] = [];
  const isWide = (use: ts.Node): boolean => needsDeclaredType(use, member.entity, dispatch);
  const subject = subjectAs(
    (use) => (thisScopeOf(use) === outerScope && !isWide(use) ? "this" : (nested.push(use), alias)),
    [member.entity],
    extraction.draft,
  );
  const respell = scope.respell(dispatch.nodes);
  const names: Substitute = (node) => {
    const recursion = recursions.get(node);
    if (!recursion) return subject(node) ?? inputNames.get(node) ?? respell(node);
    const { receiver, given } = recursion;
    const values = inputs.map((input) => {
      const argument = input.declaration && given.get(input.declaration);
      return argument ? textOf(argument, names) : input.name;
    });
    const text = textOf(receiver, names);
    return `${asReceiver(receiver, text)}.${name}(${values.join(", ")})`;
  };

  const route = member.route ?? [];
  const own = extraction.awaits.kind === "whole" ? undefined : stepsBeforeInherited(route, member);
  const body = functionBody(
    own ?? route,
    extraction,
    scope,
    names,
    own && `super.${name}(${forwarded.join(", ")})`,
  );
  if (!nested.some(isWide))
    return lines(nested.length > 0 && `const ${alias} = this${scope.style.end}`, body);
  const declared = dispatch.hierarchy.checker.getNonNullableType(dispatch.subjectType);
  if (!nested.every(isWide))
    extraction.draft.needsTypeCheck("a branch needs the subject under two types", dispatch.subject);
  return lines(
    `const ${alias}: ${inferredText(declared, dispatch.subject)(scope)} = this${scope.style.end}`,
    body,
  );
}

/** The bodies that a class does not leave to `super`. */
function ownBodiesOf(member: FamilyMember, { awaits, draft }: Extraction): readonly Body[] {
  const { route = [] } = member;
  const own = awaits.kind === "whole" ? undefined : stepsBeforeInherited(route, member);
  return own ? own.map(({ branch }) => branch.body) : bodiesOn(route, draft.dispatch);
}

/** The guarded steps that a class takes before it does just what its parent does. */
function stepsBeforeInherited(route: Route, member: FamilyMember): Route | undefined {
  const inherited = inheritedRouteOf(member);
  const count = route.length - (inherited?.length ?? 0);
  const own = route.slice(0, count);
  return inherited &&
    count > 0 &&
    own.every(({ guard }) => guard) &&
    keyOf(route.slice(count)) === keyOf(inherited)
    ? own
    : undefined;
}
