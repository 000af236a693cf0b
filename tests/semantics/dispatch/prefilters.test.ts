import { expect, test } from "vitest";
import { dispatchesIn } from "../../../src/semantics/dispatch/read-dispatch.js";
import { mayTestHierarchy } from "../../../src/semantics/dispatch/prefilters.js";
import { modelOf } from "../../support/model.js";

function passed(declarations: string, tests: [string, string]) {
  const { file, hierarchy, dispatches } = modelOf(`${declarations}
    function f(n: N) { if (${tests[0]}) return 1; if (${tests[1]}) return 2; }`);
  expect(dispatches()).toHaveLength(1);
  return dispatchesIn(file, hierarchy, mayTestHierarchy).length === 1;
}

const BY_TAG: [string, string] = ['n.t === "a"', 'n.t === "b"'];
const CLASSES = "abstract class N { n = 1; } class A extends N {} class B extends N {}";

test.each<[string, string, [string, string]]>([
  [
    "a type argument",
    'class N<T = string> { t!: T } class A extends N<"a"> {} class B extends N<"b"> {}',
    BY_TAG,
  ],
  [
    "a mixin",
    `abstract class N { abstract t: string; }
    const Mix = <T extends abstract new (...args: any[]) => object>(Base: T) => Base;
    class A extends Mix(N) { t = "a"; } class B extends Mix(N) { t = "b"; }`,
    BY_TAG,
  ],
  ["the root's own value", 'class N { t = "a"; } class B extends N { override t = "b"; }', BY_TAG],
  [
    "a value that a class inherits",
    'abstract class N { t = "a"; } class A extends N {} class B extends N { override t = "b"; }',
    BY_TAG,
  ],
  [
    "an object of constants",
    `const T = { A: "a", B: "b" } as const; interface N { t: string }
    class A implements N { t = T.A; } class B implements N { t = T.B; }`,
    ["n.t === T.A", "n.t === T.B"],
  ],
  [
    "guards in a namespace",
    `${CLASSES} namespace is {
      export const a = (n: N): n is A => n instanceof A;
      export function b(n: N): n is B { return n instanceof B; }
    }`,
    ["is.a(n)", "is.b(n)"],
  ],
  [
    "guards that are methods",
    `abstract class N { isA(): this is A { return this instanceof A; } isB = (): this is B => this instanceof B; }
    class A extends N { a = 1; } class B extends N { b = 1; }`,
    ["n.isA()", "n.isB()"],
  ],
  [
    "a module that is a value",
    `namespace m { ${CLASSES.replaceAll(/(abstract )?class/g, "export $&")} }
    type N = m.N; const loaded = m;`,
    ["n instanceof loaded.A", "n instanceof loaded.B"],
  ],
])("the screen passes a hierarchy told apart through %s", (_, declarations, tests) => {
  expect(passed(declarations, tests)).toBe(true);
});

test("and spares the checker a union", () => {
  expect(passed('type N = { t: "a" } | { t: "b" };', BY_TAG)).toBe(false);
});
