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

/** What the host's file declares for itself and does not export. */
export function declareHostHelpers(plan: Plan) {
  const { uses, variants, spec } = plan;
  const guard = (name: string, type: string, test: () => string) => {
    if (!uses.has(name)) return [];
    const parameters = `${spec.generic === "parameter" ? "<T>" : ""}(value: ${subjectTypeOf(plan)})`;
    return block(`function ${name}${parameters}: value is ${type}`, [`return ${test()};`]);
  };
  return [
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
