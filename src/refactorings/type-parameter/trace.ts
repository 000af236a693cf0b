import tsutils from "../../compiler/ts-api-utils.cjs";
import ts from "../../compiler/typescript.cjs";
import { collectionBehind } from "../../semantics/flow/collections.js";
import { type Entity, isEntityDeclaration } from "../../semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { memberDeclaredBy } from "../../semantics/hierarchy/members.js";
import { alternativesOf } from "../../syntax/conditions.js";
import {
  functionOf,
  isCast,
  isSimpleAssignment,
  isThis,
  isValueHolder,
  skipParentheses,
  unwrap,
} from "../../syntax/expressions.js";
import { returnedBy } from "../../syntax/functions.js";
import { instanceOwnerOf, mentionsIn, portsOf, type WideMention } from "./annotations.js";

/** Why an expression has the wide type in its own. */
export class Trace {
  /** The annotations of classes and interfaces that it follows from. */
  readonly mentions = new Set<WideMention>();
  /** The classes of the objects whose members those describe. */
  readonly owners = new Set<Entity>();
  /** A part that has the type whatever those annotations say. */
  fixed: ts.Node | undefined;
  readonly #seen = new Set<ts.Node>();

  /** @param self If set, only the members of `this` count, which is a `self`. */
  constructor(
    private readonly wide: ts.Type,
    private readonly hierarchy: Hierarchy,
    private readonly self?: Entity,
  ) {}

  follow(expression: ts.Expression, receiver?: Entity): this {
    const node = skipParentheses(expression);
    if (this.#seen.has(node)) return this;
    this.#seen.add(node);
    const parts = partsOf(node);
    if (parts) for (const part of parts) this.follow(part, receiver);
    else if (this.#carries(this.hierarchy.checker.getTypeAtLocation(node)))
      this.#step(node, receiver);
    else if (this.#isOfSubtype(node)) this.fixed ??= node;
    return this;
  }

  #step(node: ts.Expression, receiver: Entity | undefined): void {
    const owner = receiver ?? instanceOwnerOf(node, this.hierarchy);
    if (isCast(node)) {
      if (!this.#take(node.type, owner)) this.fixed ??= node;
    } else if (ts.isElementAccessExpression(node)) this.follow(node.expression, receiver);
    else if (ts.isIdentifier(node)) this.#variable(node, owner);
    else if (ts.isPropertyAccessExpression(node)) this.#member(node, receiver);
    else if (ts.isCallOrNewExpression(node)) this.#call(node, receiver);
    else this.fixed ??= node;
  }

  #variable(name: ts.Identifier, owner: Entity | undefined): void {
    const { hierarchy } = this;
    const own = hierarchy.symbolAt(name)?.valueDeclaration;
    const declaration =
      own && ts.isBindingElement(own) ? ts.walkUpBindingElementsAndPatterns(own) : own;
    if (!declaration || !(ts.isVariableDeclaration(declaration) || ts.isParameter(declaration))) {
      this.fixed ??= name;
      return;
    }
    const { type, initializer, parent } = declaration;
    const isThisField = own && ts.isBindingElement(own) && initializer && isThis(initializer);
    if (isThisField) {
      const key = (own.propertyName ?? own.name).getText();
      this.#declared(
        hierarchy.checker.getTypeAtLocation(initializer).getProperty(key),
        owner,
        name,
      );
      return;
    }
    const callback =
      ts.isParameter(declaration) && ts.isCallExpression(parent.parent) ? parent.parent : undefined;
    const source =
      initializer ?? collectionBehind(declaration) ?? (callback && receiverOf(callback));
    const isTaken = this.#take(type, owner);
    if (isTaken && ts.isVariableDeclaration(declaration) && source) this.follow(source, owner);
    else if (!type && source) this.#partOf(source, name, owner);
    else if (!isTaken) this.fixed ??= name;
  }

  #member(access: ts.PropertyAccessExpression, receiver: Entity | undefined): void {
    const { hierarchy } = this;
    const symbol = hierarchy.symbolAt(access);
    if (!this.#namesWide(symbol)) {
      this.#partOf(access.expression, access, receiver);
      return;
    }
    const object = unwrap(access.expression);
    const isOwn = isThis(object) || object.kind === ts.SyntaxKind.SuperKeyword;
    const owner = isOwn
      ? (receiver ?? instanceOwnerOf(access, hierarchy))
      : this.self
        ? undefined
        : hierarchy.entityOfType(hierarchy.checker.getTypeAtLocation(object).getNonNullableType());
    this.#declared(symbol, owner, access);
  }

  /** A part has the wide type from the whole's type arguments, or else from a declaration that stays. */
  #partOf(whole: ts.Expression, part: ts.Node, receiver: Entity | undefined): void {
    const isCarried = this.#carries(this.hierarchy.checker.getTypeAtLocation(whole));
    if (isCarried) this.follow(whole, receiver);
    else this.fixed ??= part;
  }

  /** Whether a member is the project's, and has the wide type from its own declaration and not from a type argument. */
  #namesWide(symbol: ts.Symbol | undefined): boolean {
    const { hierarchy } = this;
    const [declaration] = symbol?.declarations ?? [];
    const member = declaration && memberDeclaredBy(declaration);
    if (!member || !isEntityDeclaration(member.holder)) return false;
    const { output } = portsOf(member);
    return output
      ? mentionsIn(output, this.wide, hierarchy).length > 0
      : hierarchy.isOwned(declaration);
  }

  #declared(symbol: ts.Symbol | undefined, owner: Entity | undefined, use: ts.Node): void {
    const [declaration] = symbol?.declarations ?? [];
    const member = declaration && memberDeclaredBy(declaration);
    if (member && this.#take(portsOf(member).output, owner)) return;
    const body = declaration && functionOf(declaration)?.body;
    const initializer =
      declaration && isValueHolder(declaration) ? declaration.initializer : undefined;
    const values = body ? returnedBy(body) : initializer ? [initializer] : [];
    if (!owner || values.length === 0) this.fixed ??= use;
    else for (const value of values) this.follow(value, owner);
  }

  #call(call: ts.CallExpression | ts.NewExpression, receiver: Entity | undefined): void {
    const { hierarchy } = this;
    const owner = receiver ?? instanceOwnerOf(call, hierarchy);
    if (call.typeArguments?.filter((each) => this.#take(each, owner)).length) return;
    const callee = unwrap(call.expression);
    if (ts.isPropertyAccessExpression(callee) && this.#namesWide(hierarchy.symbolAt(callee))) {
      this.#member(callee, receiver);
      return;
    }
    // A generic function or a method of a collection has the type from what it is given.
    const declared = hierarchy.checker.getResolvedSignature(call)?.getDeclaration();
    const isCallback = ts.isIdentifier(callee) && !!declared && ts.isFunctionTypeNode(declared);
    if (isCallback) {
      this.#variable(callee, owner);
      return;
    }
    const isMade = ts.isNewExpression(call) && this.#isOfSubtype(call);
    if (isMade || mentionsIn(declared?.type, this.wide, hierarchy).length > 0) {
      this.fixed ??= call;
      return;
    }
    for (const given of [receiverOf(call) ?? [], call.arguments ?? []].flat()) {
      if (this.#carries(hierarchy.checker.getTypeAtLocation(given))) this.follow(given, receiver);
    }
  }

  #take(annotation: ts.TypeNode | undefined, owner: Entity | undefined): boolean {
    const { hierarchy } = this;
    const holder = annotation && instanceOwnerOf(annotation, hierarchy);
    if (!owner || !holder || !hierarchy.isSubtypeOf(owner, holder)) return false;
    const found = mentionsIn(annotation, this.wide, hierarchy);
    for (const mention of found) this.mentions.add(mention);
    if (found.length > 0) this.owners.add(owner);
    return found.length > 0;
  }

  /** Whether the wide type is among the nearest parts of a type. */
  #carries(whole: ts.Type): boolean {
    const { checker } = this.hierarchy;
    const parts = new Set([whole]);
    for (const type of parts) {
      if (type === this.wide || (type.isUnion() && type.getNonNullableType() === this.wide))
        return true;
      if (parts.size > MAX_PARTS) continue;
      const inner = type.isUnion()
        ? type.types
        : tsutils.isTypeReference(type)
          ? checker.getTypeArguments(type)
          : type
              .getCallSignatures()
              .flatMap((each) => [
                each.getReturnType(),
                ...each.parameters.map((it) => checker.getTypeOfSymbol(it)),
              ]);
      for (const part of inner) parts.add(part);
    }
    return false;
  }

  #isOfSubtype(node: ts.Expression): boolean {
    const { hierarchy } = this;
    const base = hierarchy.entityOfType(this.wide);
    const own = base && hierarchy.entityOfType(hierarchy.checker.getTypeAtLocation(node));
    return !!own && hierarchy.isSubtypeOf(own, base);
  }
}

const MAX_PARTS = 30;

/** The expressions that one is only made of. */
function partsOf(node: ts.Expression): readonly ts.Expression[] | undefined {
  if (ts.isNonNullExpression(node) || ts.isAwaitExpression(node) || ts.isSpreadElement(node))
    return [node.expression];
  if (ts.isArrayLiteralExpression(node)) return node.elements;
  if (ts.isObjectLiteralExpression(node)) {
    return node.properties.flatMap((each) =>
      ts.isPropertyAssignment(each)
        ? each.initializer
        : ts.isShorthandPropertyAssignment(each)
          ? each.name
          : [],
    );
  }
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return returnedBy(node.body);
  return isSimpleAssignment(node) ? [node.right] : alternativesOf(node);
}

export function receiverOf(call: ts.CallExpression | ts.NewExpression): ts.Expression | undefined {
  const callee = unwrap(call.expression);
  return ts.isPropertyAccessExpression(callee) ? callee.expression : undefined;
}
