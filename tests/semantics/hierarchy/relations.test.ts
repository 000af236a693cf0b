import { expect, test } from "vitest";
import type { Entity } from "../../../src/semantics/hierarchy/entity.js";
import { leavesOf } from "../../../src/semantics/hierarchy/variants.js";
import { modelOf } from "../../support/model.js";
import type { Files } from "../../support/project.js";

const names = (entities: Iterable<Entity>) => [...entities].map(({ name }) => name);

function leaves(sources: Files | string) {
  const { hierarchy, entity } = modelOf(sources);
  return names(leavesOf(entity("Root"), hierarchy)).sort();
}

test.each<[string, Files | string]>([
  [
    "abstract classes",
    "abstract class Root {} abstract class M extends Root {} class A extends M {} class B extends A {}",
  ],
  [
    "interfaces",
    "interface Root {} interface M extends Root {} class A implements M {} interface B extends Root {}",
  ],
  [
    "generic classes",
    "abstract class Root<T> {} class A<T> extends Root<T[]> {} class B extends A<string> {}",
  ],
  [
    "class expressions",
    "abstract class Root {} const A = class extends Root {}; const B = class Inner extends A {};",
  ],
  [
    "a wrapped class expression",
    "abstract class Root {} const A = (class extends Root {}) satisfies object; class B extends (A) {}",
  ],
  [
    "aliases",
    "abstract class Root {} const Base = Root; type Shape = Root; class A extends Base {} class B implements Shape {}",
  ],
  [
    "an alias of an intersection",
    "interface Root {} interface O {} type Both = Root & O; class A implements Both {} interface B extends Both {}",
  ],
  [
    "merged declarations",
    "interface Root {} class A {} interface A extends Root {} interface B {} interface B extends Root {}",
  ],
  [
    "namespaces",
    "namespace n { export abstract class Root {} } import R = n.Root; class A extends n.Root {} class B extends R {}",
  ],
  [
    "mixins",
    `abstract class Root { r = 1; }
    function Timed<T extends abstract new (...args: any[]) => object>(Base: T) {
      abstract class WithTime extends Base { t = 1; }
      return WithTime;
    }
    const Named = <T extends new (...args: any[]) => Root>(Base: T) => class extends Base { n = 1; };
    class A extends Timed(Root) {}
    class B extends Named(A) {}`,
  ],
  [
    "re-exports and default exports",
    {
      "root.ts": "export default abstract class Root {}",
      "index.ts": 'export { default as Base } from "./root.js"; export * as all from "./root.js";',
      "a.ts": 'import { Base } from "./index.js"; export class A extends Base {}',
      "main.ts": 'import { all } from "./index.js"; export class B extends all.default {}',
    },
  ],
])("finds the variants through %s", (_, sources) => {
  expect(leaves(sources)).toEqual(["A", "B"]);
});

test("a concrete root is one of its variants, and a look-alike is none", () => {
  expect(leaves("class Root {} class A extends Root {} class Twin {}")).toEqual(["A", "Root"]);
});

test("implements makes a subtype, and only extends makes an instance", () => {
  const { hierarchy, entity } = modelOf("class A {} class B implements A {} class C extends B {}");
  expect(names(hierarchy.ancestorsOf(entity("C")))).toEqual(["C", "B", "A"]);
  expect(names(hierarchy.lineageOf(entity("C")))).toEqual(["C", "B"]);
});

test("the common ancestor is the nearest, and a class before an interface", () => {
  const { hierarchy, entity } = modelOf(`interface I {} class R {} class M extends R {}
    class A extends M implements I {} class B extends M implements I {} class C implements I {}`);
  const common = (...all: string[]) => hierarchy.commonAncestorOf(all.map(entity))?.name;
  expect([common("A", "B"), common("A", "C"), common("R", "C")]).toEqual(["M", "I", undefined]);
});

test("circular and unresolved bases end the walk", () => {
  const { hierarchy, entity } = modelOf(
    "class A extends B {} class B extends A {} class C extends Missing {}",
  );
  expect(names(hierarchy.descendantsOf(entity("A")))).toEqual(["A", "B"]);
  expect(hierarchy.parentsOf(entity("C"))).toEqual([]);
});

test("only what the project implements is owned", () => {
  const { entity } = modelOf({
    "node_modules/lib/index.ts": "export class Library {} export interface Augmented {}",
    "types.d.ts": "declare class Described {}",
    "main.ts": `import "lib";
      class Own {} interface Shape {} declare class Ambient {}
      declare module "lib" { interface Augmented { extra: 1 } }`,
  });
  const all = ["Own", "Shape", "Library", "Augmented", "Described", "Ambient"].map(entity);
  expect(names(all.filter(({ isOwned }) => isOwned))).toEqual(["Own", "Shape"]);
});
