// override fill(fuel: Diesel) { log(fuel.litres); }  →  override fill(fuel: Fuel) { log(fuel.litres); }

import tsutils from "../../src/compiler/ts-api-utils.cjs";
import ts from "../../src/compiler/typescript.cjs";
import { layOut } from "../../src/edits/code.js";
import { indentationOf } from "../../src/edits/style.js";
import { insertAt, replaceNode } from "../../src/edits/text-edit.js";
import { isClosed } from "../../src/refactorings/analysis/generics.js";
import { refuse } from "../../src/refactorings/refusal.js";
import type { ChangeDraft } from "../../src/refactorings/writing/change-draft.js";
import { requireNoneLeftUnused } from "../../src/refactorings/writing/conclude.js";
import { Scope } from "../../src/refactorings/writing/scope.js";
import { inferredText } from "../../src/refactorings/writing/type-text.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { implementationsOf, type Member } from "../../src/semantics/hierarchy/members.js";
import { referencesInFile } from "../../src/semantics/hierarchy/writes.js";
import { hasMetadata } from "../../src/semantics/modules/metadata.js";
import type { NarrowedParameter } from "../../src/semantics/overrides/narrowed-parameters.js";
import { symbolOf } from "../../src/semantics/overrides/overrides.js";
import {
  parameterLabelOf,
  signaturesOf,
  slotsOf,
} from "../../src/semantics/overrides/parameters.js";
import { overridesOf } from "../../src/semantics/overrides/uses.js";
import { parametersOf } from "../../src/syntax/functions.js";
import { relianceOn } from "./reliance.js";
import { compilesWith } from "./wider-uses.js";

/** Gives the parameters the types that the base has for them, here and in the overrides below that repeat them. */
export function widenSignature(
  member: Member,
  parameters: readonly NarrowedParameter[],
  draft: ChangeDraft,
): void {
  const { hierarchy } = draft;
  const distinct = [...new Map(parameters.map((each) => [each.own.parameter, each])).values()];
  for (const parameter of distinct) {
    const use = relianceAfter(parameter, hierarchy);
    if (use)
      refuse(
        "does-not-compile",
        `the body relies on what \`${parameterLabelOf(parameter.own.parameter)}\` is declared as`,
        use,
      );
  }
  widenAll(member, distinct, draft);
  for (const below of overridesOf(member, hierarchy)) {
    const repeated = distinct.flatMap((each) => repetitionIn(below, each, hierarchy) ?? []);
    // One that needs the narrower type keeps it, and is reported in its turn.
    if (repeated.length > 0 && !repeated.some((each) => relianceAfter(each, hierarchy)))
      widenAll(below, repeated, draft);
    else if (!ts.isMethodDeclaration(below.declarations[0]))
      draft.needsTypeCheck(
        "a function in a property must take all that its base does",
        below.declarations[0],
      );
  }
}

/** Where the body would not compile once the parameter takes what the base's does, and has its default. */
function relianceAfter(parameter: NarrowedParameter, hierarchy: Hierarchy): ts.Node | undefined {
  const isMadeRequired = parameter.isMadeRequired && !defaultFor(parameter);
  return relianceOn({ ...parameter, isMadeRequired }, hierarchy);
}

function defaultFor({ base, isMadeRequired }: NarrowedParameter): ts.Expression | undefined {
  const { initializer } = base.parameter;
  return isMadeRequired && initializer && isLiteral(initializer) ? initializer : undefined;
}

/** The same fault in an override further down, which has the same parameter at that position. */
function repetitionIn(
  below: Member,
  narrowed: NarrowedParameter,
  hierarchy: Hierarchy,
): NarrowedParameter | undefined {
  const { checker } = hierarchy;
  const { parameter, type, isOptional } = narrowed.own;
  const symbol = symbolOf(below, hierarchy);
  const [signature, overload] = symbol ? signaturesOf(symbol, checker) : [];
  const own =
    signature && !overload
      ? slotsOf(signature, checker)[parametersOf(parameter.parent).indexOf(parameter)]
      : undefined;
  return own?.type === type && own.isOptional === isOptional && own.parameter.type
    ? { ...narrowed, own }
    : undefined;
}

function widenAll(
  member: Member,
  parameters: readonly NarrowedParameter[],
  draft: ChangeDraft,
): void {
  const [declaration, overload] = member.declarations;
  if (overload) refuse("unsafe", "the member has overloads", overload);
  if (ts.isPropertyDeclaration(declaration) && declaration.type && declaration.initializer)
    draft.needsTypeCheck("the function in the property may take less", declaration);
  for (const parameter of parameters) widen(parameter, member, parameters, draft);
  const replaced = parameters.flatMap(({ own, isNarrower }) =>
    isNarrower ? (own.parameter.type ?? []) : [],
  );
  requireNoneLeftUnused(replaced, draft);
}

function widen(
  narrowed: NarrowedParameter,
  member: Member,
  all: readonly NarrowedParameter[],
  draft: ChangeDraft,
): void {
  const { hierarchy } = draft;
  const { checker } = hierarchy;
  const { own, base, isNarrower, isMadeRequired } = narrowed;
  const { parameter } = own;
  const { name, type: annotation } = parameter;
  const isRest = !!parameter.dotDotDotToken;
  if (!annotation) refuse("unsafe", "the parameter has no annotation", parameter);
  if (
    isRest !== !!base.parameter.dotDotDotToken ||
    own.repeats !== base.repeats ||
    (isRest && !own.repeats)
  )
    refuse("unsafe", "only one of the two members takes this as a list", parameter);
  if (isMadeRequired && !isFollowedByOptionals(parameter, all))
    refuse("does-not-compile", "a required parameter follows it", parameter);
  if (hasMetadata(parameter, hierarchy.program.getCompilerOptions()))
    refuse("unsafe", "decorator metadata records this type at run time", parameter);

  const fallback = defaultFor(narrowed);
  const mayBeMissing = !isRest && (parameter.questionToken ?? (isMadeRequired && !fallback));
  const present = isRest
    ? checker.getTypeAtLocation(base.parameter)
    : isNarrower
      ? base.type
      : own.type;
  const types = mayBeMissing ? [present, checker.getUndefinedType()] : [present];
  const symbol = implementationsOf(member).length > 0 ? hierarchy.symbolAt(name) : undefined;
  const doubt =
    !ts.isIdentifier(name) || parameter.parent.typeParameters
      ? parameter
      : symbol &&
        referencesInFile(symbol, hierarchy).find(
          (use) => !types.every((type) => compilesWith(use, type, checker)),
        );
  if (doubt) draft.needsTypeCheck("the body may need the narrower type", doubt);

  const text = isNarrower ? spell(base, annotation, draft) : annotation.getText();
  if (isMadeRequired && !fallback) draft.edit(parameter, insertAt(name.end, "?"));
  draft.edit(
    parameter,
    replaceNode(annotation, fallback ? `${text} = ${fallback.getText()}` : text),
  );
}

function isFollowedByOptionals(
  parameter: ts.ParameterDeclaration,
  all: readonly NarrowedParameter[],
): boolean {
  return parameter.parent.parameters
    .filter(({ pos }) => pos > parameter.pos)
    .every(
      (later) =>
        later.questionToken ??
        later.initializer ??
        later.dotDotDotToken ??
        all.some(({ own, isMadeRequired }) => own.parameter === later && isMadeRequired),
    );
}

function isLiteral(node: ts.Expression): boolean {
  return ts.isLiteralExpression(node) || tsutils.isBooleanLiteral(node);
}

/** The base's type in words that mean the same at `place`, with the imports that those need. */
function spell(
  { parameter, type, repeats }: NarrowedParameter["base"],
  place: ts.Node,
  draft: ChangeDraft,
): string {
  const scope = new Scope(draft, place);
  const written = parameter.type;
  if (written && isClosed(written, draft.hierarchy))
    return layOut(scope.copy(written), scope.style, indentationOf(place));

  // The base wrote a type parameter, or nothing.
  const text = inferredText(type, place)(scope);
  const [free] = scope.freeTypeParameters;
  if (free || repeats) refuse("out-of-scope", "the base's type has no name here", parameter);
  return parameter.questionToken ? text.replace(/ \| undefined$/, "") : text;
}
