import { expect, test } from "vitest";
import { isTagOf, tagValueOf } from "../../../src/semantics/hierarchy/tags.js";
import { modelOf } from "../../support/model.js";

function valueIn(code: string, isCalled = false) {
  const { hierarchy, entity } = modelOf(code);
  return tagValueOf(entity("A"), { name: "t", isCalled }, hierarchy);
}

const BASE = "class R { constructor(readonly t: string) {} }";

test.each([
  'class A { readonly t = "a"; }',
  'class A { t: string = "a"; }',
  'class A { "t": string = "a"; }',
  'class A { declare t: "a"; }',
  'interface A { t: "a" }',
  'enum K { A = "a" } class A { t: K = K.A; }',
  'const T: string = "a"; class A { t = T; }',
  'class A { static T = "a"; t = A.T; }',
  'class A { static readonly T: string = "a"; get t() { return A.T; } }',
  'class A { t: string; constructor() { this.t = "a"; } }',
  'class A { get t(): string { return "a"; } }',
  'class R { t = "a"; } class A extends R {}',
  'class R { t = "r"; } class A extends R { constructor() { super(); this.t = "a"; } }',
  'class R<T> { t!: T; } class A extends R<"a"> {}',
  `${BASE} class A extends R { constructor() { super("a"); } }`,
  `${BASE} class M extends R { constructor(n: number, t: string) { super(t); } }
    class N extends M {} class A extends N { constructor() { super(1, "a"); } }`,
  'class R { constructor(readonly t = "a") {} } class A extends R { constructor() { super(); } }',
  'class A { t = "a"; } class Other { t = "o"; set() { this.t = "p"; } }',
  'class A { t = "a"; } function set(options: { t: string; extra: 1 }) { options.t = "b"; }',
])("the tag is constant in %s", (code) => {
  expect(valueIn(code)).toBe("a");
});

test.each([
  'class A { t = "a"; set() { this.t = "b"; } }',
  'class A { t = "a"; set() { this["t"] = "b"; } }',
  'class A { t = "a"; } new A().t += "b";',
  'class A { t = "a"; } function set(any: { t: string }) { any.t = "b"; }',
  'class A { t = "a"; constructor(b: boolean) { if (b) this.t = "b"; } }',
  'class A { t = "a"; constructor(b: boolean) { if (b) return; this.t = "b"; } }',
  'class A { constructor(readonly t = "a") {} }',
  `${BASE} class A extends R {}`,
  'class R { t: string; constructor(t: string) { t += "!"; this.t = t; } } class A extends R { constructor() { super("a"); } }',
  'let T = "a"; class A { t = T; }',
  'class A { static T = "a"; t = A.T; } A.T = "b";',
  'class A { get t() { return Date.now() ? "a" : "b"; } }',
  'class A { static t = "a"; }',
])("the tag varies in %s", (code) => {
  expect(valueIn(code)).toBeUndefined();
});

test("a method or an arrow property is a tag when it is called", () => {
  expect(valueIn('class A { t(): string { return "a"; } }', true)).toBe("a");
  expect(valueIn("class A { t = (): number => -1; }", true)).toBe(-1);
  expect(valueIn('class A { t(): string { return "a"; } }')).toBeUndefined();
});

test("a member is a hierarchy's tag if every class fixes it and they differ", () => {
  const isTag = (a: string, b: string) => {
    const { hierarchy, entity } = modelOf(`abstract class R { abstract t: string; }
      class A extends R { t = ${a}; } class B extends R { t = ${b}; } class C extends R { t = "a"; }`);
    return isTagOf(entity("R"), { name: "t", isCalled: false }, hierarchy);
  };
  expect([isTag('"a"', '"b"'), isTag('"a"', '"a"'), isTag('"b"', "String(1)")]).toEqual([
    true,
    false,
    false,
  ]);
});
