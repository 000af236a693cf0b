import fc from "fast-check";
import { expect, test } from "vitest";
import conflictingCast from "../../../rules/no-conflicting-cast/index.js";
import unreachableTest from "../../../rules/no-unreachable-type-test/index.js";
import { lint } from "../../support/lint.js";
import { run } from "../../support/project.js";

// Random functions are linted and then run. A line that is reported as impossible must never
// see its test succeed, or its cast be right.

const PRELUDE = `// @ts-nocheck
class Base { readonly kind: string = "Base"; }
class A extends Base { readonly kind: string = "A"; }
class B extends A { readonly kind = "B"; }
class C extends Base { readonly kind = "C"; }
let seed = 1, fuel = 0;
const roll = (sides) => (seed = (seed * 48271) % 2147483647) % sides;
const coin = () => fuel-- > 0 && roll(2) === 0;
const pick = (): Base => new [Base, A, B, C][roll(4)]();
const risk = () => { if (coin()) throw new Error(); };
const seen = new Set();
const saw = (line, isSo) => { if (isSo) seen.add(line); };
`;

const name = fc.constantFrom("Base", "A", "B", "C");

function functionsOn(subject: string) {
  const { condition, block } = fc.letrec<Record<"condition" | "statement" | "block", string>>(
    (tie) => ({
      condition: fc.oneof(
        { maxDepth: 2 },
        name.map((each) => `${subject} instanceof ${each}`),
        name.map((each) => `${subject}.kind === "${each}"`),
        fc.constantFrom("coin()", "kept"),
        tie("condition").map((inner) => `!(${inner})`),
        fc
          .tuple(tie("condition"), fc.constantFrom("&&", "||"), tie("condition"))
          .map((parts) => `(${parts.join(" ")})`),
      ),
      block: fc
        .array(tie("statement"), { minLength: 1, maxLength: 3 })
        .map((all) => `{\n${all.join("\n")}\n}`),
      statement: fc.oneof(
        { maxDepth: 3 },
        fc.oneof(
          name.map((each) => `saw(LINE, ${subject} instanceof ${each});`),
          name.map(
            (each) =>
              `saw(LINE, Object.prototype.isPrototypeOf.call(${each}.prototype, ${subject} as unknown as ${each}));`,
          ),
          fc.constantFrom(
            `${subject} = pick();`,
            "risk();",
            "swap();",
            "return;",
            "break out;",
            "continue out;",
          ),
        ),
        fc.tuple(tie("condition"), tie("block")).map(([test, body]) => `if (${test}) ${body}`),
        fc
          .tuple(tie("condition"), tie("block"), tie("block"))
          .map(([test, yes, no]) => `if (${test}) ${yes} else ${no}`),
        fc
          .tuple(tie("condition"), tie("block"))
          .map(([test, body]) => `while (${test} && coin()) ${body}`),
        fc
          .tuple(tie("block"), fc.constantFrom("catch", "finally"), tie("block"))
          .map((parts) => `try ${parts.join(" ")}`),
        fc
          .tuple(name, tie("block"), tie("block"))
          .map(
            ([each, first, rest]) =>
              `switch (${subject}.kind) { case "${each}": ${first} default: ${rest} }`,
          ),
        tie("block").map((body) => `later.push(() => { out: do ${body} while (coin()); });`),
      ),
    }),
  );
  return fc.tuple(condition, fc.boolean(), block, block).map(
    ([kept, swaps, first, second]) => `(x: Base, box: { item: Base }, later) => {
      const swap = () => { ${swaps ? `${subject} = pick();` : ""} };
      const kept = ${kept.replaceAll("kept", "coin()")};
      out: do {\n${first}\n${second}\n} while (coin());
    }`,
  );
}

test.each(["x", "box.item"])("what is proved about %s holds when the code runs", (subject) => {
  const functions = fc.sample(functionsOn(subject), { seed: 7, numRuns: 20 });
  const code = `${PRELUDE}for (const f of [${functions.join(",\n")}]) {
      for (let round = 0; round < 200; round++) {
        const later = [];
        fuel = 30;
        try { f(pick(), { item: pick() }, later); } catch {}
        for (const task of later.slice(0, 20)) try { task(); } catch {}
      }
    }
    for (const line of seen) console.log(line);`
    .split("\n")
    .map((line, index) => line.replace("LINE", String(index + 1)))
    .join("\n");

  const lines = code.split("\n");
  const seen = new Set(run(code).map(Number));
  for (const rule of [unreachableTest, conflictingCast]) {
    const reported = lint(rule, code)
      .map(({ line }) => line)
      .filter((line) => lines[line - 1]?.startsWith("saw("));
    expect(reported.length).toBeGreaterThan(5);
    expect(reported.filter((line) => seen.has(line))).toEqual([]);
  }
});
