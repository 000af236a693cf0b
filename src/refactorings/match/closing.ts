import ts from "../../compiler/typescript.cjs";
import type { Code } from "../../edits/code.js";
import { quoted } from "../../edits/style.js";
import { replaceNode } from "../../edits/text-edit.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import { membersOf } from "../../semantics/hierarchy/variants.js";
import { hasModifier } from "../../syntax/expressions.js";
import { contains } from "../../syntax/tree.js";
import { closeBases, formOf } from "../analysis/form.js";
import { typeParametersOf } from "../analysis/generics.js";
import { structuralSubtypesOf } from "../analysis/structural-subtypes.js";
import { refuse } from "../refusal.js";
import type { Draft } from "../writing/draft.js";
import { accessibilityIn, delimiterIn, headCode } from "../writing/members.js";
import { Scope } from "../writing/scope.js";
import type { Discriminant } from "./cases.js";

/**
 * In the closed form, has the root require one of the union's tags, so that a class outside the
 * union does not compile.
 * @param unionIn The union's name at a place in the root's file; none if it cannot be named there.
 */
export function requireTagInRoot(
  discriminant: Discriminant,
  root: Entity | undefined,
  unionIn: ((scope: Scope) => string) | undefined,
  draft: Draft,
): void {
  const { dispatch, hierarchy } = draft;
  const { kind, isProved } = formOf(draft);
  if (kind !== "closed" || isProved || membersOf(dispatch.subjectType, hierarchy).length > 1)
    return;
  if (root) draft.requireEditable(root.declaration);
  if (!root || !unionIn || root !== (hierarchy.entityOfType(dispatch.subjectType) ?? root))
    refuse("wrong-form", "the root could not name the union", dispatch.anchor);
  const { name } = discriminant;
  const typeIn = ({ declaration }: Entity): Code => {
    const scope = new Scope(draft, declaration);
    return `${unionIn(scope)}[${quoted(name, scope.style)}]`;
  };

  const declared = hierarchy.instanceTypeOf(root).getProperty(name)?.valueDeclaration;
  if (declared) {
    const annotation = narrowableTypeOf(declared, root, discriminant);
    if (!annotation)
      refuse("wrong-form", `\`${root.name}\` cannot require a literal \`${name}\``, declared);
    const family = [
      root,
      ...discriminant.cases.flatMap(({ variants }) => variants.map(({ entity }) => entity)),
    ];
    // A read may compare it with another value, and a stand-in or an abstract class may have one.
    const isElsewhere = ({ parent }: ts.Node): boolean =>
      ts.isPropertyAccessExpression(parent)
        ? !dispatch.nodes.some((node) => contains(node, parent))
        : ts.isObjectLiteralElement(parent) ||
          (ts.isClassElement(parent) &&
            !family.some((each) => each?.declaration === parent.parent));
    const use = hierarchy.findNames(name).find(isElsewhere);
    if (use) draft.needsTypeCheck(`other code may rely on the type of \`${name}\``, use);
    draft.edit(annotation, replaceNode(annotation, typeIn(root)));
    return;
  }
  const untagged = hierarchy
    .descendantsOf(root)
    .filter(
      (each) =>
        each === root ||
        (each.isClass &&
          hierarchy.superclassesOf(each).every((base) => !hierarchy.isSubtypeOf(base, root))),
    )
    .filter(
      (each) =>
        !discriminant.cases.some(({ variants }) => variants.some(({ entity }) => entity === each)),
    );
  const hasOwnTags = discriminant.cases.some(({ variants }) =>
    variants.some(({ type }) => type.getProperty(name)),
  );
  const isLoose =
    hasOwnTags &&
    !discriminant.cases.every(({ variants }) => variants.every(discriminant.isLiteralOn));
  if (isLoose || untagged.some((each) => each !== root && typeParametersOf(root).length > 0))
    refuse("wrong-form", `\`${root.name}\` cannot require a literal \`${name}\``, root.declaration);
  if (hasOwnTags) draft.needsTypeCheck(`each \`${name}\` must fit the root's`, root.declaration);
  const [subtype] = structuralSubtypesOf(dispatch);
  if (subtype)
    draft.needsTypeCheck("this can pass for the root, and would lack the tag", subtype.node);
  closeBases(draft);
  for (const entity of untagged) {
    const member = `readonly ${name}: ${typeIn(entity)}${delimiterIn(!entity.isClass, new Scope(draft, entity.declaration))}`;
    draft.addMembers(
      entity,
      headCode(accessibilityIn(entity), entity.isClass && "abstract", member),
    );
  }
}

/** The annotation of a tag that the root leaves to its subclasses, each of which declares a literal. */
function narrowableTypeOf(
  declared: ts.Declaration,
  root: Entity,
  { cases, isLiteralOn }: Discriminant,
): ts.TypeNode | undefined {
  const isTyped =
    ts.isPropertyDeclaration(declared) ||
    ts.isPropertySignature(declared) ||
    ts.isGetAccessor(declared);
  const isLeftOpen =
    declared.parent === root.declaration &&
    (!root.isClass || hasModifier(declared, ts.ModifierFlags.Abstract));
  const areLiterals = cases.every(({ type, variants }) => type && variants.every(isLiteralOn));
  return isTyped && isLeftOpen && areLiterals ? declared.type : undefined;
}
