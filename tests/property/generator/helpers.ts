import { readTag } from "./branches.js";
import { block, when } from "./lines.js";
import { type Plan, subjectTypeOf, tagValueOf, typeOf } from "./plan.js";

/** Functions that depend on nothing, so that any file may import them. */
export function declareUtilities({ spec, uses }: Plan) {
  return [
    ...block("export function log(message: string): void", ["console.log(message);"]),
    ...when(
      uses.has("pad") || uses.has("prefix"),
      ...block("export function pad(n: number): string", ["return `[${n}]`;"]),
    ),
    ...when(
      uses.has("check"),
      ...block("export function check(n: number): boolean", [
        "log(`check ${n}`);",
        "return n > 1;",
      ]),
    ),
    ...when(
      uses.has("maybe"),
      ...block("export function maybe(n: number): string | undefined", [
        `return n > 1 ? undefined : "some";`,
      ]),
    ),
    ...when(
      spec.compiler === "metadata",
      "export function service(_target: unknown, _key?: unknown, _member?: unknown): void {}",
    ),
    ...when(
      uses.has("fetchLater"),
      ...block("export function fetchLater(text: string): Promise<string>", [
        "log(`fetching ${text}`);",
        "return Promise.resolve(text);",
      ]),
    ),
    ...when(
      uses.has("assertNever"),
      ...block("export function assertNever(value: never): never", [
        "throw new Error(`unexpected ${JSON.stringify(value)}`);",
      ]),
    ),
    ...when(
      spec.subject === "getter",
      ...block("export class Box<Item>", [
        "constructor(private readonly content: Item) {}",
        ...block("get item(): Item", [`log("item read");`, "return this.content;"]),
      ]),
    ),
  ];
}

/** A module that works only if it loads after the first class. */
export function declareStamps(plan: Plan) {
  const { name } = plan.variants[0] ?? {};
  return [
    ...(plan.spec.requires
      ? [`const model = classes.${name}.name;`]
      : [`const model = "model";`, ...decoratedClass(plan, "Stamper")]),
    ...block("export function stamp(n: number): string", ["return `${model} ${n}`;"]),
  ];
}

/** With decorator metadata, the type of its parameter is a use of the first class at run time. */
function decoratedClass({ variants: [first] }: Plan, name: string) {
  const type = `${first?.name}${first?.isGeneric ? "<number>" : ""}`;
  return [
    "@service",
    ...block(`export class ${name}`, [`constructor(readonly model: ${type}) {}`]),
  ];
}

/** A `JSON` that is not the global one. It is used, so that no compiler objects. */
export function declareNamesake(owner: string) {
  return [
    `const JSON = { stringify: (value: unknown) => "${owner} " + typeof value };`,
    `export const ${owner}Format = () => JSON;`,
  ];
}

/** What the host's file declares for itself and does not export. */
export function declareHostHelpers(plan: Plan) {
  const { uses, variants, spec } = plan;
  const guard = (name: string, type: string, test: () => string) => {
    if (!uses.has(name)) return [];
    const parameters = `${spec.generic === "parameter" ? "<T>" : ""}(value: ${subjectTypeOf(plan)})`;
    return block(`function ${name}${parameters}: value is ${type}`, [`return ${test()};`]);
  };
  return [
    ...when(plan.hasStamps && spec.compiler === "metadata", ...decoratedClass(plan, "Audit")),
    ...when(spec.hidesGlobal === "host", ...declareNamesake("host")),
    ...when(uses.has("calls"), "let calls = 0;"),
    ...when(
      uses.has("format"),
      ...block("function format(n: number): string", ["return `<${n}>`;"]),
    ),
    ...variants.flatMap((variant) => {
      const { name } = variant;
      const type = typeOf(plan, variant);
      const hasTag = () => `${readTag(plan, "value")} === ${tagValueOf(plan, name)}`;
      return [
        ...guard(`is${name}`, type, () => `value instanceof ${name}`),
        ...guard(`isTagged${name}`, type, hasTag),
      ];
    }),
  ];
}

/** Names beside the root that a rewrite wants for its own, or that moved code means otherwise. */
export function declareRivals({ spec, uses }: Plan) {
  const isApart = spec.layout !== "oneFile" && spec.subject !== "this";
  return [
    ...when(
      spec.hidesGlobal === "host",
      "export const banner = () => ({ JSON }).JSON.stringify(1);",
    ),
    ...when(
      spec.taken === "moduleNames",
      "export interface ShapeVisitor { visits: number }",
      "export type AnyShape = string;",
    ),
    ...when(
      isApart && uses.has("format") && spec.omitsBraces,
      "const format = (n: number) => `rival ${n}`;",
      "console.log(format(0));",
    ),
  ];
}
