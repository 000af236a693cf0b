import tsutils from "../../compiler/ts-api-utils.cjs";
import ts from "../../compiler/typescript.cjs";
import { isAssignable } from "../../semantics/hierarchy/assignability.js";
import {
  type Entity,
  type EntityDeclaration,
  isEntityDeclaration,
} from "../../semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { isField, type Member, memberDeclaredBy } from "../../semantics/hierarchy/members.js";
import { functionOf, hasModifier } from "../../syntax/expressions.js";
import { parametersOf } from "../../syntax/functions.js";
import { walk } from "../../syntax/tree.js";
import { annotationOf, isNullishNode } from "../../syntax/type-nodes.js";

/** A place in an annotation that names the wide type, and could name the type parameter. */
export type WideMention = ts.TypeNode;

/** The places below a node that name the type. */
export function mentionsIn(
  root: ts.Node | undefined,
  wide: ts.Type,
  { checker }: Hierarchy,
): WideMention[] {
  const found: WideMention[] = [];
  if (!root) return found;
  walk(root, (node) => {
    const mayName =
      ts.isTypeReferenceNode(node) ||
      ts.isUnionTypeNode(node) ||
      ts.isTypeLiteralNode(node) ||
      node.kind === ts.SyntaxKind.UnknownKeyword ||
      node.kind === ts.SyntaxKind.ObjectKeyword;
    if (!mayName || checker.getTypeFromTypeNode(node as ts.TypeNode) !== wide) return true;
    // Without `strictNullChecks` a union with `undefined` is the type itself, and one of its parts names it.
    if (ts.isUnionTypeNode(node) && node.types.some(isNullishNode)) return true;
    found.push(node as ts.TypeNode);
    return false;
  });
  return found;
}

/** The type that a subclass takes a value for, beside the one that its base gives it. */
export interface Difference {
  readonly wide: ts.Type;
  readonly narrow: ts.Type;
}

/** Where two types of one shape part: `Asset` and `Laptop`, for `Map<string, Asset[]>` and `Map<string, Laptop[]>`. */
export function differenceOf(
  source: ts.Type,
  target: ts.Type,
  hierarchy: Hierarchy,
  depth = 0,
): Difference | undefined {
  const { checker } = hierarchy;
  const [wide = source, narrow = target] = [source, target].map((type) =>
    type.isUnion() ? type.getNonNullableType() : type,
  );
  if (wide === narrow || (wide.flags | narrow.flags) & ts.TypeFlags.Any) return undefined;
  if (
    tsutils.isTypeReference(wide) &&
    tsutils.isTypeReference(narrow) &&
    wide.target === narrow.target
  ) {
    const given = checker.getTypeArguments(narrow);
    const [only, another] = checker
      .getTypeArguments(wide)
      .slice(0, wide.target.typeParameters?.length)
      .flatMap((each, index) => (each === given[index] ? [] : [[each, given[index]] as const]));
    return only?.[1] && !another && depth < MAX_NESTING
      ? differenceOf(only[0], only[1], hierarchy, depth + 1)
      : undefined;
  }
  const [above, below] = [wide, narrow].map((type) => hierarchy.entityOfType(type));
  const isBelow =
    above && below && (above.isClass || hierarchy.isSubtypeOf(below, above))
      ? hierarchy.isSubtypeOf(below, above)
      : isAssignable(checker, narrow, wide) && !isAssignable(checker, wide, narrow);
  return isBelow && !wide.isTypeParameter() ? { wide, narrow } : undefined;
}

const MAX_NESTING = 4;

/** What a member's declaration says of the values that it takes, and of the one that it gives or holds. */
export interface Ports {
  readonly inputs: readonly (ts.TypeNode | undefined)[];
  readonly output: ts.TypeNode | undefined;
  /** The output is a field's type, which says what can be written too. */
  readonly isField: boolean;
}

export function portsOf({ declarations }: Member): Ports {
  const [first] = declarations;
  const annotation = annotationOf(first);
  const signature = ts.isFunctionLike(first)
    ? undefined
    : annotation && ts.isFunctionTypeNode(annotation)
      ? annotation
      : functionOf(first);
  const callable = ts.isMethodDeclaration(first) || ts.isMethodSignature(first) ? first : signature;
  if (callable) {
    const inputs = parametersOf(callable).map(({ type }) => type);
    return { inputs, output: callable.type, isField: false };
  }
  const setter = declarations.find(ts.isSetAccessor);
  const getter = declarations.find(ts.isGetAccessor);
  return isField(first)
    ? { inputs: [annotation], output: annotation, isField: true }
    : { inputs: [setter?.parameters[0]?.type], output: getter?.type, isField: false };
}

/** The class or interface in whose instance members a node stands. */
export function instanceOwnerOf(node: ts.Node, hierarchy: Hierarchy): Entity | undefined {
  const member = ts.findAncestor(
    node,
    (each) => !ts.isSourceFile(each) && isEntityDeclaration(each.parent),
  );
  const isInstance =
    member &&
    (ts.isClassElement(member) || ts.isTypeElement(member)) &&
    !ts.isClassStaticBlockDeclaration(member) &&
    !hasModifier(member, ts.ModifierFlags.Static);
  return isInstance ? hierarchy.entityOfDeclaration(member.parent as EntityDeclaration) : undefined;
}

/** The member whose heading holds a node; none for a node in a body. */
export function memberAround(node: ts.Node): Member | undefined {
  for (let each = node; !ts.isBlock(each) && !ts.isSourceFile(each); each = each.parent) {
    const isMember = ts.isClassElement(each) || ts.isTypeElement(each) || ts.isParameter(each);
    const member = isMember ? memberDeclaredBy(each as ts.Declaration) : undefined;
    if (member && isEntityDeclaration(member.holder)) return member;
  }
  return undefined;
}
