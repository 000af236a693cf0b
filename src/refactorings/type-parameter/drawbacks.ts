import ts from "../../compiler/typescript.cjs";
import { counted } from "../../core/prose.js";
import { isInstantiated } from "../../semantics/hierarchy/mentions.js";
import { isPublished } from "../../semantics/modules/published.js";
import { isCast } from "../../syntax/expressions.js";
import { contains, findAll } from "../../syntax/tree.js";
import { typeParametersOf } from "../analysis/generics.js";
import type { ChangeDraft } from "../writing/change-draft.js";
import type { ParameterPlan } from "./plan.js";
import type { NarrowingSite } from "./sites.js";

const MOST_TYPE_PARAMETERS = 3;

/** Discourages a type parameter that costs the hierarchy more than the casts did. */
export function weighPlan(
  { bases, family, bounds, generic, sites }: ParameterPlan,
  removed: number,
  draft: ChangeDraft,
): void {
  const { hierarchy } = draft;
  const isOfField = ({ node }: NarrowingSite): boolean =>
    !isCast(node) && !ts.findAncestor(node, isMethodParameter);
  const dropsCast = sites.some(({ node }) => isCast(node));
  const fields = sites.filter(isOfField).length;
  if (fields > 2 * removed && !dropsCast)
    draft.discourage("the subclasses' fields say as much already");
  const unnamed = sites.find(
    ({ argument }) => findAll([argument], ts.isTypeLiteralNode).length > 0,
  );
  if (unnamed)
    draft.discourage(`the type that \`${unnamed.owner.name}\` takes has no name`, unnamed.node);
  if (!sites.some(({ owner, node }) => contains(owner.declaration, node)))
    draft.discourage("only code outside the subclasses narrows the value");
  if (removed === 0 && !dropsCast) draft.discourage("it would remove no cast and no declaration");
  const published = bases.find((each) => isPublished(each, hierarchy));
  if (published)
    draft.discourage(`it would add a type parameter to the published \`${published.name}\``);
  const [base] = bases;
  if (family.length === bases.length + 1 && !isInstantiated(base, hierarchy))
    draft.discourage(`\`${base.name}\` has one subclass, and could declare that one's type`);
  const crowded = [...generic].find(
    (each) => typeParametersOf(each).length >= MOST_TYPE_PARAMETERS,
  );
  if (crowded)
    draft.discourage(
      `\`${crowded.name}\` has ${typeParametersOf(crowded).length} type parameters already`,
    );
  if (generic.size > sites.length)
    draft.discourage(
      `${generic.size} classes would get a type parameter, for ${counted(sites.length, "place")}`,
    );
  const others = family.filter((each) => !generic.has(each) && !bounds.has(each));
  if (others.length > 2 * sites.length)
    draft.discourage(
      `only ${bounds.size} of the ${family.length - bases.length} subclasses of \`${base.name}\` would use it`,
    );
}

function isMethodParameter(node: ts.Node): boolean {
  return (
    ts.isParameter(node) &&
    !ts.isConstructorDeclaration(node.parent) &&
    !ts.isSetAccessor(node.parent)
  );
}
