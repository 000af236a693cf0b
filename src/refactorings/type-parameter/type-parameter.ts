import ts from "../../compiler/typescript.cjs";
import type { FixOptions, Outcome, TextEdit } from "../../core/change.js";
import { listNames } from "../../core/prose.js";
import { type Code, layOut } from "../../edits/code.js";
import { freeName, isVariableName, upperFirst } from "../../edits/names.js";
import { indentationOf } from "../../edits/style.js";
import { insertAt, replaceNode } from "../../edits/text-edit.js";
import { type Entity, isEntityDeclaration } from "../../semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { headOf } from "../../semantics/hierarchy/mentions.js";
import { isInMetadata } from "../../semantics/modules/metadata.js";
import { isCast } from "../../syntax/expressions.js";
import { isPropertyKey } from "../../syntax/references.js";
import { contains, findNames, within } from "../../syntax/tree.js";
import { isClosed, typeParametersOf } from "../analysis/generics.js";
import { refuse } from "../refusal.js";
import { ChangeDraft } from "../writing/change-draft.js";
import { conclude, type Description } from "../writing/conclude.js";
import { removeCast } from "../writing/remove-cast.js";
import { Scope } from "../writing/scope.js";
import { instanceOwnerOf, type WideMention } from "./annotations.js";
import { explainErrors, requireRightCallers } from "./callers.js";
import { weighPlan } from "./drawbacks.js";
import { needlessMembersOf, removeMember } from "./needless-members.js";
import { type ParameterPlan, plansFor } from "./plan.js";
import type { NarrowingSite } from "./sites.js";

/*
 * class Store { get(): Asset {…} }              class Store<T extends Asset = Asset> { get(): T {…} }
 * class Laptops extends Store {             ->  class Laptops extends Store<Laptop> {
 *   ram() { return (this.get() as Laptop).ram; }  ram() { return this.get().ram; }
 */
export function toTypeParameter(
  seed: NarrowingSite,
  hierarchy: Hierarchy,
  options: FixOptions,
): Outcome {
  const attempt = (write: (draft: ChangeDraft) => Description): Outcome => {
    const draft = new ChangeDraft(seed.node, hierarchy, options);
    return conclude(draft, () => write(draft));
  };
  if (!options.verify) {
    const reason = "only the compiler can tell what every caller passes";
    return { kind: "refusal", code: "unverified", reason, node: seed.node };
  }
  const [first, ...fallbacks] = plansFor(seed, hierarchy);
  return fallbacks.reduce(
    (outcome, plan) =>
      outcome.kind === "refusal" && outcome.code !== "wrong-class"
        ? attempt((draft) => writePlan(plan(), draft))
        : outcome,
    attempt((draft) => writePlan(first(), draft)),
  );
}

function writePlan(plan: ParameterPlan, draft: ChangeDraft): Description {
  const { hierarchy } = draft;
  const { seed, bases, family, bounds, generic, mentions, sites } = plan;
  draft.needsTypeCheck("only the compiler can tell what every caller passes", seed.node);
  requireRightCallers(plan, draft);
  const name = parameterNameFor(plan, draft);
  const boundOf = (entity: Entity): string => {
    const scope = new Scope(draft, entity.declaration);
    const [model = seed.argument] = [...mentions].filter(
      (each) => instanceOwnerOf(each, hierarchy) === bases[0],
    );
    const text = scope.copy(bounds.get(entity)?.argument ?? model);
    const [free] = scope.freeTypeParameters;
    if (free)
      refuse("out-of-scope", `\`${entity.name}\` cannot name \`${free.name}\``, headOf(entity));
    return text;
  };
  const argumentOf = (entity: Entity): string | undefined =>
    generic.has(entity) ? name : bounds.has(entity) ? boundOf(entity) : undefined;

  for (const entity of family) {
    if (generic.has(entity)) addTypeParameter(entity, name, boundOf(entity), draft);
    for (const parent of hierarchy.parentsOf(entity).filter((each) => generic.has(each))) {
      const isDefault =
        !generic.has(entity) && bounds.get(entity)?.narrow === bounds.get(parent)?.narrow;
      const argument = isDefault ? undefined : argumentOf(entity);
      if (argument) addTypeArgument(entity, parent, argument, draft);
    }
  }
  const needless = needlessMembersOf(plan, hierarchy);
  const stays = (node: ts.Node): boolean => !needless.some((member) => contains(member, node));
  for (const member of needless) draft.edit(member, removeMember(member, needless));
  for (const mention of [...mentions].filter(stays)) {
    const holder = instanceOwnerOf(mention, hierarchy);
    const text = holder && argumentOf(holder);
    if (text) replaceMention(mention, text, draft);
  }
  const casts = sites.map(({ node }) => node).filter(isCast);
  for (const cast of casts.filter(stays)) removeCast(cast, draft);
  weighPlan(plan, needless.length, draft);

  const named = [...new Set(sites.map(({ owner }) => owner.name))];
  const dropped =
    casts.length > 0 ? `, and drop ${casts.length > 1 ? `${casts.length} casts` : "the cast"}` : "";
  return {
    summary: `Give ${listNames(bases.map((base) => base.name))} a type parameter that ${listNames(named)} ${named.length > 1 ? "fill" : "fills"} in${dropped}`,
    explain: (errors, change) => {
      explainErrors(errors, change, plan, draft);
    },
  };
}

/** `T`, or where a class has another type parameter or the letter is in use, `TAsset`. */
function parameterNameFor({ generic, seed, mentions }: ParameterPlan, draft: ChangeDraft): string {
  const holders = [...generic].map(({ declaration }) => declaration);
  const clashOf = (name: string): ts.Node | undefined =>
    holders
      .flatMap((holder) => within(findNames(holder.getSourceFile(), name), holder))
      .find((each) => !isPropertyKey(each));
  const { name: asked } = draft.options;
  if (asked !== undefined) {
    const clash = clashOf(asked);
    return clash ? refuse("name-taken", `\`${asked}\` is in use`, clash) : asked;
  }
  const { wide } = seed;
  const labels = [...mentions].flatMap(({ parent }) =>
    ts.isParameter(parent) || ts.isPropertyDeclaration(parent) ? parent.name.getText() : [],
  );
  const words = [(wide.aliasSymbol ?? wide.getSymbol())?.name ?? "", ...labels, "value"]
    .map((word) => word.replace(/^(?:_+|I(?=\p{Lu}\p{Ll}))/u, ""))
    .filter((word) => isVariableName(word) && word !== "type")
    .map((word) => `T${upperFirst(word)}`);
  const isFirst = holders.every(({ typeParameters }) => !typeParameters);
  const [best = "T", ...others] = [...(isFirst ? ["T"] : []), ...words];
  return freeName([best, ...others], (name) => !!clashOf(name));
}

function addTypeParameter(entity: Entity, name: string, bound: string, draft: ChangeDraft): void {
  const code = bound === "unknown" ? `${name} = unknown` : `${name} extends ${bound} = ${bound}`;
  for (const declaration of entity.symbol.declarations?.filter(isEntityDeclaration) ?? []) {
    const last = declaration.typeParameters?.at(-1);
    const after = last ?? declaration.name;
    if (!after) refuse("out-of-scope", "a class has no name", declaration);
    draft.edit(declaration, insertType(after.end, last ? `, ${code}` : `<${code}>`, after, draft));
  }
}

function addTypeArgument(
  entity: Entity,
  parent: Entity,
  argument: string,
  draft: ChangeDraft,
): void {
  const { hierarchy } = draft;
  const clause = (entity.symbol.declarations?.filter(isEntityDeclaration) ?? [])
    .flatMap(({ heritageClauses }) => heritageClauses?.flatMap(({ types }) => types) ?? [])
    .find(({ expression }) => hierarchy.symbolAt(expression) === parent.symbol);
  if (!clause)
    refuse(
      "out-of-scope",
      `\`${entity.name}\` extends \`${parent.name}\` through a mixin or an alias`,
      headOf(entity),
    );
  const last = clause.typeArguments?.at(-1);
  // The new argument comes last, so those that were left to their defaults have to be written.
  const defaults = typeParametersOf(parent)
    .slice(clause.typeArguments?.length ?? 0)
    .map((parameter) =>
      parameter.default && isClosed(parameter.default, hierarchy)
        ? new Scope(draft, entity.declaration).copy(parameter.default)
        : refuse(
            "out-of-scope",
            `the default of \`${parameter.name.text}\` cannot be written out`,
            clause,
          ),
    );
  if (defaults.length > 0)
    draft.discourage(
      `\`${entity.name}\` would have to repeat the defaults of \`${parent.name}\``,
      clause,
    );
  const code = [...defaults, argument].join(", ");
  draft.edit(
    clause,
    insertType((last ?? clause).end, last ? `, ${code}` : `<${code}>`, clause, draft),
  );
}

function insertType(offset: number, code: Code, place: ts.Node, draft: ChangeDraft): TextEdit {
  return insertAt(offset, layOut(code, draft.styleAt(place), indentationOf(place)));
}

function replaceMention(mention: WideMention, text: string, draft: ChangeDraft): void {
  const options = draft.hierarchy.program.getCompilerOptions();
  if (ts.isTypeReferenceNode(mention) && isInMetadata(mention.typeName, options))
    refuse("no-type-argument", "decorator metadata records this type at run time", mention);
  const isLoose = /[|&]|=>/.test(text) && ts.isArrayTypeNode(mention.parent);
  const code = layOut(isLoose ? `(${text})` : text, draft.styleAt(mention), indentationOf(mention));
  draft.edit(mention, replaceNode(mention, code));
}
