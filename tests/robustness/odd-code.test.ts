import type ts from "typescript";
import { describe, expect, test } from "vitest";
import { compileErrors } from "../support/project.js";
import { CANARY } from "./canary.js";
import {
  expectMarked,
  expectWellFormed,
  lintStrict,
  marked,
  reported,
  rewritesOf,
} from "./findings.js";
import { importOf, joined, SAMPLES } from "./samples.js";

const { model, uses } = SAMPLES.parcels;

describe("unresolved imports", () => {
  test.each(["parcels", "tokens", "events", "lamps", "seats"] as const)(
    "nothing is said about the missing types of %s",
    (name) => {
      const unmarked = SAMPLES[name].uses.replaceAll("// report", "//");
      expectMarked(importOf(SAMPLES[name].model, "./missing.js") + CANARY + unmarked);
    },
  );

  test("a hierarchy is still seen when its root extends a missing class", () => {
    const rooted = model.replace(
      "class Parcel",
      "class Parcel extends lost.Item implements lost.Mail",
    );
    expectMarked(`import * as lost from "lost";\n${rooted}${uses}`);
  });

  test("re-exports that go round in a circle", () => {
    expectMarked({
      "a.ts": 'export { Loop } from "./b.js";\nexport * from "./b.js";',
      "b.ts": 'export { Loop } from "./a.js";\nexport * from "./a.js";',
      "main.ts": `import { Loop } from "./a.js";\n${CANARY}
        export class Knot extends Loop { tie(other: Loop) { return other instanceof Loop; } }`,
    });
  });
});

// The compiler rejects these, so which reports they get is open. The rest of the file keeps its own.
describe("circular inheritance", () => {
  test.each(Object.entries(SAMPLES))("every root of %s extends the last class", (_name, sample) => {
    const text = joined(sample);
    const last = [...text.matchAll(/class (\w+) (?:extends|implements)/g)].at(-1)?.[1] ?? "Notice";
    expectCanary(text.replaceAll(/(class|interface) (\w+) \{/g, `$1 $2 extends ${last} {`));
  });

  test.each([
    "class A extends A { m(a: A) { return this instanceof A ? (a as A) : 0; } }",
    "interface A extends B {} interface B extends A {} class C implements A {} (new C() as A) as B;",
    "class A<T> extends B<T[]> { m(x: T) {} } class B<T> extends A<T[]> { m(x: T) { throw x; } }",
    "type A = B; type B = A; class C implements A {} (new C() as A) as C;",
    "const A = class extends B {}; const B = class extends A {}; new A() instanceof B;",
    "const mix = (base: any) => class extends mix(base) {}; class A extends mix(A) {}",
    "function f<T extends U, U extends T>(x: T, bird: Bird) { return [x as U, bird as T]; }",
  ])("%s", expectCanary);

  function expectCanary(code: string) {
    const messages = lintStrict(CANARY + code);
    expect(reported(messages)).toEqual(expect.arrayContaining(marked(CANARY)));
    expectWellFormed("main.ts", CANARY + code, messages);
  }
});

/** Code that compiles has its marked reports, and still compiles after each suggestion. */
function expectSound(text: string, compilerOptions: ts.CompilerOptions = {}) {
  expect(compileErrors(text, compilerOptions)).toEqual([]);
  for (const rewrite of rewritesOf(text, expectMarked(text, { compilerOptions }))) {
    expect(compileErrors(rewrite, compilerOptions), rewrite).toEqual([]);
  }
}

describe("recursive types", () => {
  test("classes that take themselves as type arguments", () => {
    expectSound(`
      abstract class Tree<Self extends Tree<Self>> { children: Self[] = []; }
      class Oak extends Tree<Oak> { acorns = 1; }
      class Elm extends Tree<Elm> { seeds = 2; }
      class Fir extends Tree<Fir> { cones = 3; }
      export function crop(tree: Tree<any>): number {
        if (tree instanceof Oak) return tree.acorns; // report: no-instanceof-chain
        if (tree instanceof Elm) return tree.seeds;
        if (tree instanceof Fir) return tree.cones;
        return 0;
      }`);
  });

  test("aliases that refer to themselves, and types that expand without end", () => {
    expectSound(`
      type Json = string | number | Json[] | { [key: string]: Json };
      interface Nest<T> { inner: Nest<Nest<T>>; value: T }
      export class Sink {
        write(data: Json): void { console.log(data); }
        nest(nest: Nest<Json>): void { console.log(nest); }
      }
      export class ListSink extends Sink {
        override write(data: Json[]): void { console.log(data.length); } // report: no-narrowed-override
        override nest(nest: Nest<Json>): void { console.log(nest.inner); }
      }`);
  });

  test("recursive template literal types", () => {
    const text = `${CANARY}
      type Path<T> = T extends object ? { [K in keyof T & string]: K | \`\${K}.\${Path<T[K]>}\` }[keyof T & string] : never;
      type Grow<S extends string> = S | Grow<\`\${S}x\`>[];
      interface Link { next: Link; name: string }
      class Form<T> { get<K extends Path<T>>(path: K, more: Grow<K>): unknown { return [path, more]; } }
      class LinkForm extends Form<Link> {
        override get<K extends Path<Link>>(path: K, more: Grow<\`\${K}\`>): unknown { return [more, path]; }
      }
      export const cast = <T,>(path: Path<T>) => path as Path<T[]>;`;
    expectMarked(text);
  });
});

describe("declaration merging", () => {
  test("classes merged with interfaces and namespaces", () => {
    expectSound(`
      export interface Parcel { label?: string }
      export interface Letter { stamp?: string }
      ${model}
      export namespace Crate { export const LIMIT = 9; export class Lid {} }
      ${uses}`);
  });

  test("an interface declared in parts", () => {
    expectSound(`
      interface Queue { size(): number }
      interface Queue { push(item: string | number): void }
      export class Words implements Queue {
        size(): number { return 0; }
        push(item: string): void { console.log(item.length); } // report: no-narrowed-override
      }`);
  });

  test("a class augmented from another module, and a global one", () => {
    expectMarked({
      "model.ts": model,
      "main.ts": `${importOf(model, "./model.js")}
        declare module "./model.js" { interface Parcel { track(): string } }
        declare global { interface Array<T> { parcels?: T } }
        ${uses}`,
    });
  });
});

describe("decorators", () => {
  const decorated = (text: string) =>
    `declare function traced(...args: any[]): any;\n${text
      .replaceAll(/^export (abstract )?class/gm, "@traced $&")
      .replaceAll(/^ {2}(override |\w+ = )/gm, "  @traced $1")}`;

  describe.each([false, true])("with experimentalDecorators: %s", (experimentalDecorators) => {
    test.each(["parcels", "printers", "ciphers"] as const)("%s", (name) => {
      const text = decorated(joined(SAMPLES[name]));
      // A decorator may replace what it is put on, so a rule may hold back, but must not see more.
      const messages = lintStrict(CANARY + text, { compilerOptions: { experimentalDecorators } });
      expect(marked(CANARY + text)).toEqual(expect.arrayContaining(reported(messages)));
      expect(messages.length).toBeGreaterThan(1);
      for (const rewrite of rewritesOf(CANARY + text, messages)) {
        expect(compileErrors(rewrite, { experimentalDecorators }), rewrite).toEqual([]);
      }
    });
  });
});
