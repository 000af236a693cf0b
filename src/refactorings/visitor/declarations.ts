import ts from "../../compiler/typescript.cjs";
import { block, type Code, lines } from "../../edits/code.js";
import { freeName, isVariableName, lowerCamel } from "../../edits/names.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import { familyOf, hasMemberNamed } from "../analysis/family.js";
import { angled, argumentsGivenTo, typeParametersOf } from "../analysis/generics.js";
import { refuse } from "../refusal.js";
import type { Draft } from "../writing/draft.js";
import { parameterCode, rootParametersFor, sharesArguments } from "../writing/generic-scopes.js";
import { widenedParameterOf } from "../writing/loosening.js";
import {
  accessibilityIn,
  delimiterIn,
  documentationIn,
  headCode,
  overrideIn,
} from "../writing/members.js";
import type { NewType } from "../writing/new-type.js";
import { Scope } from "../writing/scope.js";
import type { Protocol, VisitorSlot } from "./protocol.js";

interface Setting {
  readonly draft: Draft;
  readonly root: Entity;
  readonly slots: ReadonlyMap<Entity, VisitorSlot>;
  readonly accept: string;
  /** The visitor takes the root's type parameters before its own. */
  readonly isShared: boolean;
  readonly nameIn: (scope: Scope) => string;
}

/** Declares a visitor interface and its `accept` methods, and returns their name. */
export function declareVisitor(
  visitor: NewType,
  slots: ReadonlyMap<Entity, VisitorSlot>,
  draft: Draft,
): string {
  const { dispatch, hierarchy } = draft;
  const family = familyOf(dispatch);
  const [root] = family.roots;
  const accept = freeName(["accept", "acceptVisitor", `accept${visitor.name}`], (name) =>
    hasMemberNamed(name, family, hierarchy),
  );
  const isShared =
    sharesArguments(root, dispatch) &&
    [...slots.keys()].every((entity) => argumentsGivenTo(root, entity, hierarchy).every(Boolean));
  const setting = {
    draft,
    root,
    slots,
    accept,
    isShared,
    nameIn: (scope: Scope) => visitor.nameIn(scope),
  };

  const tops = [
    ...family.roots,
    ...family.members.filter(({ parent }) => !parent).map(({ entity }) => entity),
  ];
  for (const entity of new Set([...tops, ...slots.keys()]))
    draft.addMembers(entity, documentedAccept(entity, setting));
  const result = resultNameIn([...slots.keys()]);
  const shared = isShared
    ? typeParametersOf(root).map((each) => parameterCode(each, visitor.scope))
    : [];
  const members = [...slots].map(([entity, slot]) =>
    memberCode(entity, slot, result, visitor.scope, setting),
  );
  visitor.declare(
    `interface ${visitor.name}${angled([...shared, result])} ${block(lines(...members))}`,
    `An operation with a case for each kind of \`${root.name}\`.`,
  );
  return accept;
}

/** Adds the slots that an existing visitor lacks. They are optional, so its other uses still compile. */
export function extendVisitor(
  { visitor, accept, slots: old }: Protocol,
  slots: ReadonlyMap<Entity, VisitorSlot>,
  draft: Draft,
): void {
  const added = [...slots].filter(([entity]) => !old.has(entity));
  if (added.length === 0) return;
  const parameters = typeParametersOf(visitor);
  const [root] = familyOf(draft.dispatch).roots;
  const nameIn = (scope: Scope): string => scope.entity(visitor, "type");
  const setting = { draft, root, slots, accept, isShared: parameters.length > 1, nameIn };
  const scope = new Scope(draft, visitor.declaration);
  const result = parameters.at(-1)?.name.text ?? "R";
  for (const [entity] of added) draft.addMembers(entity, documentedAccept(entity, setting));
  draft.addMembers(
    visitor,
    lines(...added.map(([entity, slot]) => memberCode(entity, slot, result, scope, setting))),
  );
}

function resultNameIn(entities: readonly Entity[]): string {
  const taken = entities.flatMap((entity) => [
    entity.name,
    ...typeParametersOf(entity).map(({ name }) => name.text),
  ]);
  return freeName(["R", "Result"], (name) => taken.includes(name));
}

function documentedAccept(entity: Entity, setting: Setting): Code {
  const slot = setting.slots.get(entity);
  const text =
    slot && entity.isClass
      ? `Calls the visitor's \`${slot.name}\`.`
      : "Calls the visitor's member for this object's class.";
  return lines(documentationIn(entity, text), acceptCode(entity, setting));
}

function acceptCode(
  entity: Entity,
  { draft, root, slots, accept, isShared, nameIn }: Setting,
): Code {
  const { dispatch, hierarchy } = draft;
  const scope = new Scope(draft, entity.declaration);
  const { end } = scope.style;
  const result = resultNameIn([entity]);
  const shared = (isShared ? argumentsGivenTo(root, entity, hierarchy) : []).map((given) => {
    if (!given)
      return refuse(
        "out-of-scope",
        `\`${entity.name}\` cannot spell the type arguments of \`${root.name}\``,
        entity.declaration,
      );
    return ts.isTypeParameterDeclaration(given) ? given.name.text : scope.copy(given);
  });
  const signature = `${accept}<${result}>(visitor: ${nameIn(scope)}${angled([...shared, result])}): ${result}`;
  const slot = slots.get(entity);
  if (!entity.isClass) return signature + delimiterIn(true, scope);
  if (!slot) return headCode(accessibilityIn(entity), "abstract", signature + end);

  const hasParent = familyOf(dispatch).members.some(
    (member) => member.entity === entity && member.parent,
  );
  const visit = `visitor.${slot.name}(this)`;
  const above = hasParent
    ? `super.${accept}(visitor)`
    : `visitor.${slots.get(root)?.name ?? ""}(this)`;
  const value = slot.isOptional ? `visitor.${slot.name} ? ${visit} : ${above}` : visit;
  const replacesCode = [...hierarchy.lineageOf(entity)].some(
    (each) => each !== entity && slots.has(each),
  );
  const override = hasParent && overrideIn(draft, replacesCode);
  return headCode(accessibilityIn(entity), override, signature, block(`return ${value}${end}`));
}

/** A class's type parameters are the visitor's where they are the root's, and otherwise the member's own. */
function memberCode(
  entity: Entity,
  slot: VisitorSlot,
  result: string,
  outer: Scope,
  { draft, root, isShared }: Setting,
): Code {
  const { hierarchy } = draft;
  const scope = new Scope(draft, outer.at);
  const shared = isShared ? rootParametersFor(entity, root, hierarchy) : [];
  const taken = [result, ...(isShared ? typeParametersOf(root).map(({ name }) => name.text) : [])];
  const parameters = typeParametersOf(entity).map((declaration, index) => {
    const name =
      shared[index]?.name.text ?? freeName([declaration.name.text], (each) => taken.includes(each));
    const symbol = hierarchy.symbolAt(declaration.name);
    if (symbol) scope.typeArguments.set(symbol, name);
    return { declaration, name, isOwn: !shared[index] };
  });
  const own = parameters
    .filter(({ isOwn }) => isOwn)
    .map(({ declaration, name }) => parameterCode(declaration, scope, name));
  const widened = isShared ? undefined : widenedParameterOf(entity, scope);
  const type = widened ?? scope.entity(entity, "type") + angled(parameters.map(({ name }) => name));
  const parameter = isVariableName(lowerCamel(entity.name)) ? lowerCamel(entity.name) : "node";
  return `${slot.name}${slot.isOptional ? "?" : ""}${widened ? "" : angled(own)}(${parameter}: ${type}): ${result}${delimiterIn(true, scope)}`;
}
