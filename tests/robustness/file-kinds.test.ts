import ts from "typescript";
import { describe, expect, test } from "vitest";
import { compileErrors } from "../support/project.js";
import {
  expectMarked,
  expectWellFormed,
  lintStrict,
  reported,
  rewritesOf,
  syntaxErrors,
} from "./findings.js";
import { importOf, joined, SAMPLES } from "./samples.js";

const { model, uses } = SAMPLES.parcels;
const EVERYTHING = Object.values(SAMPLES).map(joined).join("");

test.each(["main.tsx", "main.mts", "main.cts"])(
  "%s gets the same findings as a .ts file",
  (file) => {
    const compilerOptions = { jsx: ts.JsxEmit.Preserve };
    const messages = expectMarked({ [file]: EVERYTHING }, { file, compilerOptions });
    expect(rewritesOf(EVERYTHING, messages)).toHaveLength(
      rewritesOf(EVERYTHING, lintStrict(EVERYTHING)).length,
    );
  },
);

function expectJsxToSurvive(words: string) {
  const text = `${model}
declare global { namespace JSX { interface IntrinsicElements { b: object } interface Element {} } }
const Count = ({ n }: { n: number }) => <b>{n}</b>;
export const Label = ({ parcel }: { parcel: Parcel }) => (
  <b>
    {parcel instanceof Letter ? ( // report: no-instanceof-chain
      <Count n={parcel.pages} />
    ) : parcel instanceof Crate ? (
      <b>${words} {parcel.volume} litres</b>
    ) : parcel instanceof Tube ? (
      <>{parcel.length}</>
    ) : null}
  </b>
);
`;
  const compilerOptions = { jsx: ts.JsxEmit.Preserve };
  const messages = expectMarked({ "main.tsx": text }, { file: "main.tsx", compilerOptions });
  for (const version of [text, ...rewritesOf(text, messages)]) {
    expect(compileErrors({ "main.tsx": version }, compilerOptions), version).toEqual([]);
  }
}

test("branches that hold JSX", () => {
  expectJsxToSurvive("about");
});

test("JSX text with an apostrophe", () => {
  expectJsxToSurvive("it's");
});

describe("declaration files", () => {
  const declared = (text: string) => ts.transpileDeclaration(text, {}).outputText;

  test("describe code that lives elsewhere, so nothing in them is reported", () => {
    const files = { "main.d.ts": declared(EVERYTHING) };
    expect(files["main.d.ts"]).toContain("print(page: Photo): void;");
    expect(reported(lintStrict(files, { file: "main.d.ts" }))).toEqual([]);
  });

  test("hold library classes, which a chain may tell apart", () => {
    const main = importOf(model, "./model.js") + uses;
    expectMarked({ "model.ts": model, "main.ts": main });
    expect(reported(lintStrict({ "model.d.ts": declared(model), "main.ts": main }))).toEqual([]);
  });
});

describe("JavaScript", () => {
  const settings = {
    file: "main.js",
    compilerOptions: { allowJs: true, checkJs: true, noEmit: true },
  };

  /** The same code without its types, but for JSDoc on parameters that are classes. */
  function asJavaScript(text: string) {
    const documented = text.replaceAll(/(\w+): ([A-Z]\w+)(?=[,)])/g, "/** @type {$2} */ $1");
    const compilerOptions = { target: ts.ScriptTarget.ES2022 };
    return ts.transpileModule(documented, { compilerOptions }).outputText;
  }

  test("the check for TypeScript syntax sees it", () => {
    expect(syntaxErrors("main.js", "abstract class A {}")).not.toEqual([]);
    expect(syntaxErrors("main.js", "function f(a: number) { return a as 1; }")).toHaveLength(2);
  });

  test.each([
    ["parcels", "no-instanceof-chain"],
    ["accounts", "no-unreachable-type-test"],
    ["lamps", "no-redundant-dispatch"],
    ["seats", "no-repeated-dispatch"],
    ["printers", "no-refused-bequest"],
    ["ciphers", "no-subclass-reference"],
  ] as const)("%s is reported by %s, and offered no TypeScript syntax", (name, rule) => {
    const text = asJavaScript(joined(SAMPLES[name]));
    const messages = lintStrict({ "main.js": text }, settings);
    expect(messages.map(({ ruleId }) => ruleId)).toContain(`polymorph/${rule}`);
    expectWellFormed("main.js", text, messages);
  });

  test("a dispatch with a variant missing", () => {
    const text = asJavaScript(`${model}
      export class Sack extends Parcel { ties = 1; }
      export function size(parcel: Parcel): number {
        if (parcel instanceof Letter) return parcel.pages;
        if (parcel instanceof Crate) return parcel.volume;
        if (parcel instanceof Tube) return parcel.length;
        throw new Error("unknown parcel");
      }`);
    const messages = lintStrict({ "main.js": text }, settings);
    expect(messages.map(({ messageId }) => messageId)).toEqual(["thrown", "chain"]);
    expectWellFormed("main.js", text, messages);
  });

  test("constructor functions, prototypes and JSDoc casts", () => {
    const text = `${asJavaScript(model)}
      function Old() { this.age = 1; }
      Old.prototype.grow = function () { throw new Error("too old"); };
      class Young extends Old { grow() { return this instanceof Old; } }
      /** @typedef {Letter | Crate} Flat */
      /** @param {Parcel} parcel */
      export function size(parcel) {
        if (parcel instanceof Letter) return parcel.pages;
        if (parcel instanceof Crate) return /** @type {Flat} */ (parcel).weight;
        if (parcel instanceof Tube) return parcel.length;
        return new Young().age;
      }`;
    const messages = lintStrict({ "main.js": text }, settings);
    expect(messages.map(({ ruleId }) => ruleId)).toContain("polymorph/no-instanceof-chain");
    expectWellFormed("main.js", text, messages);
  });
});
