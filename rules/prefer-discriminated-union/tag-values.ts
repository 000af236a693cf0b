import ts from "../../src/compiler/typescript.cjs";
import { readMember } from "../../src/semantics/dispatch/read-comparison.js";
import { stepBefore } from "../../src/semantics/flow/graph.js";
import {
  hasOpenRoute,
  openIf,
  type Step,
  type TestOutcome,
  type Verdict,
} from "../../src/semantics/flow/step.js";
import { startsWithPath } from "../../src/semantics/flow/subject.js";
import { type Constant, constantOf } from "../../src/semantics/hierarchy/constants.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { equalityOf } from "../../src/syntax/conditions.js";
import { linksOf, pathOf } from "../../src/syntax/expressions.js";

/** A field that holds one of a few constants. */
export interface LiteralTag {
  readonly name: string;
  readonly values: readonly Constant[];
}

/** The values that `subject`'s tag can still have where `subject` is written, after the tests before it. */
export function tagValuesAt(
  subject: ts.Expression,
  tag: LiteralTag,
  hierarchy: Hierarchy,
): readonly Constant[] {
  const path = pathOf(subject);
  const [first] = linksOf(subject);
  const from = first && stepBefore(first);
  if (path === undefined || !from) return tag.values;

  const readsTag = (operand: ts.Expression): boolean => {
    const read = readMember(operand, hierarchy);
    return (
      typeof read?.member === "object" &&
      read.member.name === tag.name &&
      pathOf(read.subject) === path
    );
  };
  const canReach = (start: Step, value: Constant): boolean =>
    hasOpenRoute(start, (step): Verdict => {
      if (step.kind === "test") {
        return answerFor(value, step, readsTag, hierarchy) === !step.holds ? "closed" : undefined;
      }
      if (step.kind === "write") {
        const target = pathOf(step.target);
        return target !== undefined && startsWithPath(`${path}.${tag.name}`, target)
          ? "open"
          : undefined;
      }
      if (step.kind !== "start") return undefined;
      const isOwnParameter =
        ts.isFunctionLike(step.container) &&
        step.container.parameters.some(({ name }) => name.getText() === first.getText());
      const outside =
        ts.isArrowFunction(step.container) && !isOwnParameter
          ? stepBefore(step.container)
          : undefined;
      return !outside || canReach(outside, value) ? "open" : "closed";
    });
  return tag.values.filter((value) => canReach(from, value));
}

/** The same, where a local that is never assigned holds the tag. */
export function localTagValuesAt(
  place: ts.Expression,
  local: ts.Symbol,
  tag: LiteralTag,
  hierarchy: Hierarchy,
): readonly Constant[] {
  const readsTag = (operand: ts.Expression): boolean =>
    ts.isIdentifier(operand) && hierarchy.symbolAt(operand) === local;
  const canReach = (start: Step | undefined, value: Constant): boolean =>
    !start ||
    hasOpenRoute(start, (step): Verdict => {
      if (step.kind === "start") {
        return openIf(
          !ts.isArrowFunction(step.container) || canReach(stepBefore(step.container), value),
        );
      }
      const isRuledOut =
        step.kind === "test" && answerFor(value, step, readsTag, hierarchy) === !step.holds;
      return isRuledOut ? "closed" : undefined;
    });
  return tag.values.filter((value) => canReach(stepBefore(place), value));
}

/** How a test comes out when the tag has this value; undefined if it is about something else. */
function answerFor(
  value: Constant,
  { node, operand }: TestOutcome,
  readsTag: (operand: ts.Expression) => boolean,
  hierarchy: Hierarchy,
): boolean | undefined {
  const equals = (read: ts.Expression, other: ts.Expression): boolean | undefined => {
    const constant = readsTag(read) ? constantOf(other, hierarchy) : undefined;
    return constant === undefined ? undefined : constant === value;
  };
  if (operand) return equals(operand, node);
  const equality = equalityOf(node);
  if (!equality || !ts.isBinaryExpression(node)) return readsTag(node) ? !!value : undefined;
  const isEqual = equals(node.left, node.right) ?? equals(node.right, node.left);
  return isEqual === undefined ? undefined : isEqual === equality.isEqual;
}
