import tsutils from "../../src/compiler/ts-api-utils.cjs";
import ts from "../../src/compiler/typescript.cjs";
import { asReceiver, type Code, codeOf } from "../../src/edits/code.js";
import { quoted } from "../../src/edits/style.js";
import { valueCode } from "../../src/refactorings/match/union.js";
import { refuse } from "../../src/refactorings/refusal.js";
import type { Scope } from "../../src/refactorings/writing/scope.js";
import type { TagTest } from "../../src/semantics/dispatch/condition.js";
import type { Dispatch } from "../../src/semantics/dispatch/dispatch.js";
import { constantOfType } from "../../src/semantics/hierarchy/constants.js";
import { declaredTagValues, tagTypeOf, tagValueOf } from "../../src/semantics/hierarchy/tags.js";
import { mayBeNullish, type Variant } from "../../src/semantics/hierarchy/variants.js";

/** A condition that holds for the variant, in the manner of the dispatch's own tests. */
export function conditionFor(variant: Variant, scope: Scope): Code {
  const { dispatch } = scope.draft;
  const { subject, subjectType } = dispatch;
  const test = soleTagTestOf(dispatch);
  const text = asReceiver(subject);
  if (!test) return `${text} instanceof ${classNameOf(variant, scope)}`;
  const dot = mayBeNullish(subjectType) ? "?." : ".";
  const read = `${text}${dot}${test.tag.name}${test.tag.isCalled ? "()" : ""}`;
  return valuesOf(variant, test, scope)
    .map((value) => `${writtenOperandOf(test) ?? read} === ${value}`)
    .join(" || ");
}

/** The `case` labels of the variant, in a `switch` on a tag, the constructor or its name. */
export function labelsFor(variant: Variant, scope: Scope): Code[] {
  const { dispatch, hierarchy } = scope.draft;
  const [test] = dispatch.tests;
  if (test?.kind === "tag") return valuesOf(variant, test, scope);
  if (test && hierarchy.entityOfConstructor(test.node)) return [classNameOf(variant, scope)];
  return test && ts.isStringLiteralLike(test.node)
    ? [quoted(variant.name, scope.style)]
    : [`${classNameOf(variant, scope)}.name`];
}

/** The last test, if it and all the others compare one tag with a value. */
function soleTagTestOf({ tests }: Dispatch): TagTest | undefined {
  const last = tests.at(-1);
  return last?.kind === "tag" &&
    tests.every((test) => test.kind === "tag" && test.valueNode && test.tag.name === last.tag.name)
    ? last
    : undefined;
}

function writtenOperandOf({ node, valueNode }: TagTest): Code | undefined {
  if (!ts.isBinaryExpression(node)) return undefined;
  return codeOf(node.left === valueNode ? node.right : node.left);
}

function classNameOf({ entity, name }: Variant, scope: Scope): Code {
  if (!entity?.isClass) refuse("undecidable-test", `\`${name}\` is no class`, scope.at);
  return scope.entity(entity, "value");
}

function valuesOf(variant: Variant, { tag }: TagTest, scope: Scope): Code[] {
  const { hierarchy } = scope.draft;
  const { checker } = hierarchy;
  const constant = variant.entity && tagValueOf(variant.entity, tag, hierarchy);
  const values =
    constant === undefined ? declaredTagValues(variant.type, tag, checker) : [constant];
  if (!values) refuse("undecidable-test", `\`${variant.name}\` has no fixed tag`, scope.at);
  const declared = tagTypeOf(variant.type, tag, checker);
  const types = declared ? tsutils.unionConstituents(declared) : [];
  return values.map((value) => {
    const type = types.find((each) => constantOfType(each) === value);
    return valueCode({ value, type, route: [], variants: [variant] }, scope, "value");
  });
}
