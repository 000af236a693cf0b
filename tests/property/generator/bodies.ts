import type { View } from "./branches.js";
import { block, continued, type Lines, when } from "./lines.js";
import { type Plan, subjectOf, use } from "./plan.js";
import type { BodySpec } from "./spec.js";
import { ownNumber, renderTerm } from "./terms.js";

interface Arm {
  label: string;
  view: View;
  body: BodySpec;
}

/** A ternary's operand. */
export function renderExpression(plan: Plan, { label, view, body }: Arm) {
  const value = valueOf(plan, label, body, view, []);
  const code =
    plan.spec.flavour === "async" && body.suspends ? `await ${later(plan, value)}` : value;
  return body.comment === "none" ? code : `/* ${plan.note()} */ ${code}`;
}

/** The statements of a branch, and whether they always jump away. */
export function renderStatements(plan: Plan, arm: Arm, mustLeave: boolean) {
  const { spec } = plan;
  const { label, body } = arm;
  const state = { view: arm.view, shown: [] };
  const lines = [...new Set(body.steps)].flatMap((step) => renderStep(plan, step, label, state));
  if (body.suspends && spec.flavour === "generator") lines.push(`yield "${label}";`);
  if (body.suspends && spec.flavour === "async") {
    lines.push(`log(await ${later(plan, `"${label}"`)});`);
  }
  const comment = body.comment === "inline" ? `/* ${plan.note()} */ ` : "";
  const value = comment + valueOf(plan, label, body, state.view, state.shown);

  const jump = jumpOf(plan, body.exit, label);
  const alwaysJumps = jump && !body.exitsSometimes;
  const returns = spec.role === "return" && !alwaysJumps;
  if (!returns) lines.push(spec.role === "assign" ? `text = ${value};` : `log(${value});`);
  if (jump) lines.push(alwaysJumps ? jump : `if (${use(plan, "scale")} > 1) ${jump}`);
  if (returns && body.endsInSwitch && mayEndInSwitch(plan)) {
    lines.push(
      `const side = ${ownNumber(state.view)} > 2 ? "left" : "right";`,
      ...block("switch (side)", [`case "left": return "left";`, `case "right": return ${value};`]),
    );
  } else if (returns) lines.push(`return ${value};`);
  else if (mustLeave && !alwaysJumps) lines.push(spec.isInLoop ? "continue;" : leave(plan));
  return { lines: commented(plan, body, lines), leaves: returns || mustLeave || !!alwaysJumps };
}

/** Only in an `else if` chain is it a branch, and before a `finally` the compiler sees a way past it. */
function mayEndInSwitch({ spec }: Plan) {
  const bodies = [spec.fallbackBody, ...spec.branches.map(({ body }) => body)];
  return (
    ["elseIf", "nestedElse"].includes(spec.form) &&
    spec.fallbackPlace !== "trailing" &&
    spec.wrapper !== "finally" &&
    !bodies.some(({ steps }) => steps.includes("defer"))
  );
}

function valueOf(plan: Plan, label: string, body: BodySpec, view: View, shown: string[]) {
  const { spec, hasStamps } = plan;
  const own = ownNumber(view);
  const parts = [
    ...shown,
    ...body.terms.map((term) => renderTerm(plan, term, view)),
    ...when(spec.hidesGlobal !== "none", `JSON.stringify(${own})`),
    ...when(hasStamps, `${spec.requires ? "stamps." : ""}stamp(${own})`),
  ];
  if (parts.length === 0) return `"${label}"`;
  return `\`${label} ${parts.map((part) => `\${${part}}`).join(" ")}\``;
}

function later(plan: Plan, value: string) {
  return use(plan, "fetchLater", `fetchLater(${value})`);
}

function leave({ spec }: Plan) {
  return { return: `return "early";`, assign: `return "early " + text;`, effect: "return;" }[
    spec.role
  ];
}

function jumpOf(plan: Plan, exit: BodySpec["exit"], label: string) {
  if (exit === "throw") return `throw new Error("bad ${label}");`;
  if (exit === "returnMaybe" && plan.spec.role !== "effect")
    return use(plan, "maybe", `return maybe(${use(plan, "scale")});`);
  if (exit === "return" || exit === "returnMaybe") return leave(plan);
  if (exit === "none" || !plan.spec.isInLoop) return undefined;
  return exit === "labelled" ? use(plan, "outer", "break outer;") : `${exit};`;
}

function renderStep(
  plan: Plan,
  step: BodySpec["steps"][number],
  label: string,
  state: { view: View; shown: string[] },
): Lines {
  const { spec } = plan;
  const { exact } = state.view;
  const own = ownNumber(state.view);
  switch (step) {
    case "log":
      return [`log("in ${label}");`];
    case "local":
      state.shown.push("area");
      return [`const area = ${own} * 2;`];
    case "alias": {
      if (!exact) return [];
      const name = `the${exact.variant.name}`;
      state.view = { base: name, exact: { ...exact, code: name } };
      state.shown.push(ownNumber(state.view));
      return [`const ${name} = ${exact.code.replace(/^\((.*)\)$/, "$1")};`];
    }
    case "accumulate":
      if (spec.role === "return") state.shown.push("total");
      return [`${use(plan, "total")} += ${own};`];
    case "mutateSubject":
      return when(exact?.variant.field, `${own} += 1;`);
    case "shadow":
      return block(`for (const scale of [${own}, 9])`, [
        "const shape = scale + 1;",
        "log(`inner ${shape}`);",
      ]);
    case "innerLoop":
      return block("for (const n of [1, 2, 3, 4])", [
        "if (n === 1) continue;",
        "if (n === 3) break;",
        `log(\`${label} \${n}\`);`,
      ]);
    case "innerTry":
      return continued(
        block("try", [`log(\`trying \${${own}}\`);`]),
        block("finally", [`log("tried ${label}");`]),
      );
    case "counter":
      return [use(plan, "counter", `for (step = 0; step < 2; step++) log(\`${label} \${step}\`);`)];
    case "scratch":
      return [use(plan, "scratch", `scratch += ${own};`), "log(`scratch ${scratch}`);"];
    case "defer":
      return [`${use(plan, "deferred")}.push(() => \`${label} saw \${${use(plan, "total")}}\`);`];
    case "replaceSubject": {
      if (!["parameter", "property", "hostField"].includes(spec.subject)) return [];
      if (spec.isInLoop || state.shown.length > 0) return [];
      state.view = { base: subjectOf(plan) };
      state.shown.push(ownNumber(state.view));
      return [`${subjectOf(plan)} = ${use(plan, "spare")};`];
    }
  }
}

function commented(plan: Plan, { comment }: BodySpec, lines: Lines) {
  if (comment === "leading") return [`// ${plan.note()}`, ...lines];
  if (comment === "last") return [...lines, `// ${plan.note()}`];
  return comment === "trailing" ? lines.with(-1, `${lines.at(-1)} // ${plan.note()}`) : lines;
}
