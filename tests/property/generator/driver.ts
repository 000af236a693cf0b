import { instanceOf, takenMethodsOf } from "./hierarchy.js";
import { furtherParametersOf } from "./host.js";
import { block, when } from "./lines.js";
import { nullsOf, type Plan } from "./plan.js";

/** Calls the host with every variant, every nullish value that its type admits, and any lie. */
export function renderDriver(plan: Plan) {
  const { spec, uses, variants } = plan;
  const type = spec.generic === "no" ? "Shape" : "Shape<number>";
  const concrete = variants.filter(({ isAbstract }) => !isAbstract);
  const last = concrete.at(-1);
  const hasRootValue =
    spec.root === "concrete" || (spec.root === "interface" && spec.stranger === "plainObject");
  const samples = [
    ...concrete.map((variant, index) => instanceOf(plan, index + 1, variant)),
    ...when(hasRootValue, instanceOf(plan, 20)),
    ...when(
      spec.stranger === "anonymousClass" && spec.root !== "objectUnion",
      `new (class extends ${last?.name}${last?.isGeneric ? "<number>" : ""} {})(30)`,
    ),
    ...when(spec.flag !== "none", `unseen(${instanceOf(plan, 31, last)})`),
  ];
  const nulls = nullsOf(plan);
  const values = nulls.length > 0 ? `[...samples, ${nulls.join(", ")}]` : "samples";
  const lie = {
    none: undefined,
    index: "samples[99]",
    cast: `{ id: 99 } as unknown as ${type}`,
    any: `JSON.parse("null")`,
    nonNull: "samples.find(() => false)!",
  }[spec.lie];
  const trials = [
    ...block(`for (const sample of ${values})`, [`trial(sample, () => ${call(plan, "sample")});`]),
    ...when(lie, `trial("lie", () => ${call(plan, lie ?? "")});`),
    ...when(spec.subject === "indexed", `trial("lie", () => ${call(plan, "", "samples, 99")});`),
    ...(spec.escapes ? concrete : []).flatMap((variant) =>
      block(
        `trial("a new ${variant.name}", () =>`,
        [
          `watchers[0] = (sample) => console.log(${call(plan, "sample")});`,
          `${instanceOf(plan, 60, variant)};`,
        ],
        "});",
      ),
    ),
  ];
  return [
    `const samples: ${type}[] = [${samples.join(", ")}];`,
    ...when(uses.has("spare"), `const spare: ${type} = ${instanceOf(plan, 40, last)};`),
    ...when(
      uses.has("children"),
      `for (const sample of samples) sample.children.push(${instanceOf(plan, 50, last)});`,
    ),
    ...when(spec.hidesGlobal === "host", "console.log(banner());"),
    ...takenMethodsOf(plan).map((name) => `for (const sample of samples) log(sample.${name}());`),
    ...(uses.has("scale") ? block("for (const scale of [1, 2])", trials) : trials),
  ];
}

function call(plan: Plan, value: string, first = argumentFor(plan, value)) {
  const { subject, host } = plan.spec;
  const rest = furtherParametersOf(plan).map(({ argument }) => argument);
  const renderer = `new Renderer(${subject === "hostField" ? value : ""}).`;
  const receiver = subject === "this" ? `${value}.` : host === "method" ? renderer : "";
  return `${receiver}describe(${[...when(first, first), ...rest].join(", ")})`;
}

function argumentFor({ spec }: Plan, value: string) {
  return {
    parameter: value,
    element: `[${value}, ...samples]`,
    indexed: `[${value}, ...samples], 0`,
    property: `{ item: ${value} }`,
    getter: `new Box(${value})`,
    hostField: "",
    this: "",
  }[spec.subject];
}
