import { renderExpression, renderStatements } from "./bodies.js";
import { type Branch, branchesOf, not, switchOperandOf, unknownView } from "./branches.js";
import { block, continued, indent, type Lines, when } from "./lines.js";
import { type Plan, subjectOf, use } from "./plan.js";

/** Marks the line to hand to `dispatchAtLine`. */
export const HERE = "«here»";

interface Arm extends Branch {
  lines: Lines;
  leaves: boolean;
  /** A comment for the line above the test. */
  above: Lines;
}

export function renderDispatch(plan: Plan) {
  const { spec } = plan;
  const { branches, typedCount, isExhaustive } = branchesOf(plan);
  const kind =
    spec.fallback === "never" && !(plan.isUnion && isExhaustive) ? "throw" : spec.fallback;
  // After a negated test the fallback is that test's branch, where the subject may be `never`.
  const view = spec.negatesLast ? { base: undefined } : unknownView(plan);
  const rest = { label: "other", view, body: spec.fallbackBody };
  const unreachable = () => use(plan, "assertNever", `assertNever(${subjectOf(plan)})`);

  if (spec.form === "ternary") {
    const last = kind === "never" ? unreachable() : renderExpression(plan, rest);
    return { lines: ternary(plan, branches, last), typedCount, hasFallback: true };
  }
  const isSwitch = spec.form === "switch" || spec.form === "switchTrue";
  const mustLeave = spec.form === "earlyExit";
  // A `constructor` test may narrow the subject to `never`.
  const entered = spec.test === "constructor" || spec.mixesTests ? { base: undefined } : view;
  const arms = branches.map((branch, index): Arm => {
    // What runs on from the case above is not of this case's class.
    const isEntered = isSwitch && branches[index - 1]?.runsOn;
    return {
      ...branch,
      above: aboveTest(plan, branch),
      ...renderStatements(plan, isEntered ? { ...branch, view: entered } : branch, mustLeave),
    };
  });
  const fallback = {
    none: () => undefined,
    value: () => renderStatements(plan, rest, false),
    throw: () => ({ lines: [`throw new Error("unknown shape");`], leaves: true }),
    never: () => ({ lines: [`return ${unreachable()};`], leaves: true }),
  }[kind]();
  const trails = mustLeave || (spec.fallbackPlace === "trailing" && arms.every(leavesDispatch));
  const inner = trails ? undefined : fallback;
  const lines = isSwitch ? switchOf(plan, arms, inner) : chainOf(plan, arms, inner?.lines);
  return {
    lines: [...lines, ...when(trails, ...(fallback?.lines ?? []))],
    typedCount,
    hasFallback: !!fallback,
  };
}

function aboveTest(plan: Plan, { body }: Branch) {
  return body.comment === "aboveTest" ? [`// ${plan.note()}`] : [];
}

function leavesDispatch({ leaves, lines }: Arm) {
  return leaves && !lines.some((line) => line.includes("break;"));
}

function ternary(plan: Plan, branches: Branch[], last: string) {
  const { role } = plan.spec;
  const operands = branches.flatMap((branch, index) => [
    index === 0 ? HERE + branch.condition : `: ${branch.condition}`,
    `? ${renderExpression(plan, branch)}`,
  ]);
  const [first, ...others] = [...operands, `: ${last}${role === "effect" ? ")" : ""};`];
  const start = { return: "return ", assign: "text = ", effect: "log(" }[role];
  return [start + first, ...indent(others)];
}

function chainOf(plan: Plan, arms: Arm[], fallback: Lines | undefined, mark = HERE): Lines {
  const { form, omitsBraces } = plan.spec;
  const [arm, ...others] = arms;
  if (!arm) return fallback ?? [];
  const clause = (head: string, lines: Lines) =>
    omitsBraces && lines.length === 1 ? [`${head} ${lines[0]}`] : block(head, lines);
  const rest = chainOf(plan, others, fallback, "");

  if (form === "inverted" && mark && others.length > 0) {
    const inverted = block(`${mark}if (${not(arm.condition)})`, rest);
    return [...arm.above, ...continued(inverted, block("else", arm.lines))];
  }
  const head = `${mark}if (${arm.condition})`;
  const isNested = form === "nestedElse";
  const first = [...arm.above, ...clause(head, arm.lines)];
  if (form === "earlyExit" || rest.length === 0) return [...first, ...rest];
  if (isNested) return continued(first, block("else", rest));
  if (others.length === 0) return continued(first, clause("else", rest));
  const at = others[0]?.above.length ?? 0;
  return continued(first, rest.with(at, `else ${rest[at]}`));
}

function switchOf(plan: Plan, arms: Arm[], fallback: Pick<Arm, "lines" | "leaves"> | undefined) {
  const { form, fallbackPlace } = plan.spec;
  const clause = (label: string, lines: Lines) =>
    lines.some((line) => line.startsWith("const "))
      ? block(label, lines)
      : [label, ...indent(lines)];
  const cases = arms.flatMap((arm, index) => {
    const tests = form === "switch" ? arm.cases : [arm.condition];
    const labels = tests.map((test) => `case ${test}:`);
    const ends = arm.leaves || (arm.runsOn && index < arms.length - 1);
    const lines = [...arm.lines, ...when(!ends, "break;")];
    return [...arm.above, ...labels.slice(0, -1), ...clause(labels.at(-1) ?? "", lines)];
  });
  const isFirst = fallbackPlace === "first" && form === "switch";
  const otherwise = fallback
    ? clause("default:", [...fallback.lines, ...when(isFirst && !fallback.leaves, "break;")])
    : [];
  return block(
    `${HERE}switch (${form === "switch" ? switchOperandOf(plan) : "true"})`,
    isFirst ? [...otherwise, ...cases] : [...cases, ...otherwise],
  );
}
