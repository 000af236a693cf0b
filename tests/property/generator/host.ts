import { readTag } from "./branches.js";
import { block, continued, type Lines, when } from "./lines.js";
import { type Plan, subjectOf, subjectTypeOf, typeOf } from "./plan.js";
import { renderDispatch } from "./spellings.js";
import { REST } from "./terms.js";

/** The function around the dispatch. `members` belong in the root, where the subject is `this`. */
export function renderHost(plan: Plan) {
  const { spec, uses } = plan;
  const dispatch = renderDispatch(plan);
  const { statements, mayFallOff } = surround(plan, dispatch.lines, dispatch.hasFallback);
  const rest = furtherParametersOf(plan).map(({ name }) => name);
  const body = statements.map((line) =>
    line.replaceAll(`, ${REST}`, ["", ...rest].join(", ")).replaceAll(REST, rest.join(", ")),
  );
  const signature = signatureOf(plan, mayFallOff);
  const prefix = spec.flavour === "async" ? "async " : "";
  const star = spec.flavour === "generator" ? "*" : "";
  const members = [
    ...when(uses.has("unit"), `unit = "cm";`),
    ...when(uses.has("margin"), "private margin = 3;"),
    ...when(uses.has("#count"), "#count = 0;"),
    ...when(
      spec.subject === "hostField",
      `constructor(private current: ${subjectTypeOf(plan)}) {}`,
    ),
    ...when(spec.compiler === "metadata" && spec.subject !== "this" && !star, "@service"),
    ...block(`${prefix}${star}describe${signature}`, body),
  ];
  const declaration = {
    function: block(`export ${prefix}function${star} describe${signature}`, body),
    arrow: block(`export const describe = ${prefix}${signature} =>`, body, "};"),
    method: block("export class Renderer", members),
  }[spec.host];
  const isInRoot = spec.subject === "this";
  return {
    members: when(isInRoot, ...members),
    declaration: when(!isInRoot, ...declaration),
    typedCount: dispatch.typedCount,
  };
}

/** The parameters after the subject's, each with what the driver passes for it. */
export function furtherParametersOf(plan: Plan) {
  return [
    { name: "scale", type: "number", argument: "scale" },
    { name: "seed", type: plan.spec.generic === "parameter" ? "T" : "number", argument: "5" },
    { name: "spare", type: typeOf(plan), argument: "spare" },
  ].filter(({ name }) => plan.uses.has(name));
}

function signatureOf(plan: Plan, mayFallOff: boolean) {
  const { spec, uses } = plan;
  const type = subjectTypeOf(plan);
  const list = type.includes("|") ? `(${type})[]` : `${type}[]`;
  const parameters = [
    ...{
      parameter: [`shape: ${type}`],
      element: [`shapes: ${list}`],
      indexed: [`shapes: ${list}`, "index: number"],
      property: [`box: { item: ${type} }`],
      getter: [`box: Box<${type}>`],
      hostField: [],
      this: [],
    }[spec.subject],
    ...furtherParametersOf(plan).map(({ name, type }) => `${name}: ${type}`),
  ];
  const mayBeUndefined = mayFallOff || uses.has("maybe");
  const value = spec.role === "effect" ? "void" : `string${mayBeUndefined ? " | undefined" : ""}`;
  const result = {
    plain: value,
    async: `Promise<${value}>`,
    generator: `Generator<string, ${value}>`,
  }[spec.flavour];
  const isGeneric = spec.generic === "parameter" && spec.subject !== "this";
  const isInferred = spec.infersReturnType && !uses.has("children");
  return `${isGeneric ? "<T>" : ""}(${parameters.join(", ")})${isInferred ? "" : `: ${result}`}`;
}

/** Puts the dispatch in its loop and `try`, between the locals it needs and the code that shows them. */
function surround(plan: Plan, dispatch: Lines, hasFallback: boolean) {
  const { spec, uses } = plan;
  const hasTotal = ["total", "peek", "bump"].some((name) => uses.has(name));
  const report = [
    ...when(hasTotal, "log(`total ${total}`);"),
    ...when(uses.has("deferred"), "total++;", "for (const read of deferred) log(read());"),
  ];
  let lines = [
    ...(uses.has("tagConstant") ? [`const kind = ${readTag(plan, subjectOf(plan))};`] : []),
    ...dispatch,
  ];
  if (spec.isInLoop) lines = loop(plan, lines);
  // Where every branch returns, only a `finally` can show what they did to the locals.
  if (spec.wrapper === "finally" || (spec.role === "return" && uses.has("deferred"))) {
    lines = continued(block("try", lines), block("finally", [`log("finally");`, ...report]));
  } else if (spec.wrapper === "catch") {
    lines = continued(block("try", lines), block("catch", [`log("caught");`, ...report]));
  }

  const isStraight = !spec.isInLoop && spec.wrapper !== "catch";
  const alwaysDecides = hasFallback && isStraight;
  const mayFallOff =
    spec.role === "return" &&
    dispatch.some((line) => line.includes("return ")) &&
    !hasFallback &&
    spec.compiler !== "pedantic";
  const isAlwaysAssigned = alwaysDecides && spec.form !== "earlyExit";
  const ending = {
    return: when(!alwaysDecides && !mayFallOff, ...report, `return "end";`),
    assign: [...report, "return text;"],
    effect: [...report, ...when(spec.form !== "earlyExit", `log("done");`)],
  }[spec.role];
  const statements = [
    ...when(spec.subject === "indexed", "const shape = shapes[index];"),
    ...when(uses.has("prefix"), `const prefix = pad(1);`),
    ...when(
      uses.has("temptingNames"),
      "const [visitor, self, circle, result] = [1, 20, 300, 4000];",
    ),
    ...when(hasTotal, "let total = 0;"),
    ...when(uses.has("counter"), "let step;"),
    ...when(uses.has("scratch"), "let scratch = 1;"),
    ...when(uses.has("peek"), "const peek = () => total;"),
    ...when(uses.has("bump"), "const bump = () => ++total;"),
    ...when(uses.has("deferred"), "const deferred: (() => string)[] = [];"),
    ...when(spec.role === "assign", isAlwaysAssigned ? "let text: string;" : `let text = "unset";`),
    ...lines,
    ...ending,
  ];
  return { statements, mayFallOff };
}

function loop({ spec, uses }: Plan, lines: Lines) {
  const head = spec.subject === "element" ? "const shape of shapes" : "let i = 0; i < 2; i++";
  const inner = block(`for (${head})`, [
    ...lines,
    ...when(spec.form !== "earlyExit", spec.role === "assign" ? "log(text);" : `log("next");`),
  ]);
  if (!uses.has("outer")) return inner;
  return block("outer: for (const round of [1, 2])", [...inner, "log(`round ${round}`);"]);
}
