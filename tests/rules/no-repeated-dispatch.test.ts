import { expect, test } from "vitest";
import rule from "../../rules/no-repeated-dispatch/index.js";
import { PARCELS, PAYMENTS } from "../support/hierarchies.js";
import { expectReports, lint } from "../support/lint.js";

const REPORT = " // report";
const chain = (mark = "") => `
  if (p instanceof Letter) console.log(1);${mark}
  else if (p instanceof Box) console.log(2);`;
const sites = (names: string[], mark = "", type = "Parcel") =>
  names.map((name) => `export function ${name}(p: ${type}) {${chain(mark)} }`).join("\n");
const IMPORT = 'import { Parcel, Letter, Box } from "./parcels.js";';

test("reports from three functions on", () => {
  expectReports(rule, PARCELS + sites(["a", "b"]));
  expectReports(rule, PARCELS + sites(["a", "b", "c"], REPORT));
});

test("counts a function once, and reports each of its dispatches", () => {
  const twice = (mark?: string) => `function t(p: Parcel) {${chain(mark)}${chain(mark)} }`;
  expectReports(rule, PARCELS + sites(["a"]) + twice());
  expectReports(rule, PARCELS + sites(["a", "b"], REPORT) + twice(REPORT));
});

test("names the sites in other files, whichever file is linted", () => {
  const files = {
    "parcels.ts": PARCELS,
    "main.ts": IMPORT + sites(["a"], REPORT),
    "other.ts": `${IMPORT}${sites(["b"])}\nconst c = (p: Parcel) => {${chain()} };`,
  };
  expect(expectReports(rule, files)[0]?.message).toContain(
    "`Parcel` is told apart here and in `b` (other.ts:2) and `c` (other.ts:5)",
  );
  expect(lint(rule, files, { file: "other.ts" })[0]?.message).toContain("`a` (main.ts:2) and `c`");
});

test("counts tags and classes together, also in a file that names no class", () => {
  const byTag = (mark = "") => `
    if (p.type() === "card") console.log(1);${mark}
    else if (p.type() === "voucher") console.log(2);`;
  expectReports(rule, {
    "main.ts": `${PAYMENTS} export const all: Payment[] = [];
      function a(p: Payment) {${byTag(REPORT)} }
      const b = (p: Payment) => p instanceof Card ? 1 : p instanceof Transfer ? 2 : 3; // report`,
    "other.ts": `import { all } from "./main.js"; all.forEach((p) => {${byTag()} });`,
  });
});

test("does not count unions, unknown values, single tests or another hierarchy", () => {
  const others = `${sites(["u"], "", "Letter | Box")}${sites(["k"], "", "unknown")}
    const s = (p: Parcel) => p instanceof Box ? 1 : 0;
    const o = (p: Payment) => p instanceof Card ? 1 : p instanceof Voucher ? 2 : 3;`;
  expectReports(rule, PARCELS + PAYMENTS + sites(["a", "b"]) + others);
});

test("takes minSites and allow", () => {
  expectReports(rule, PARCELS + sites(["a", "b"], REPORT), { options: { minSites: 2 } });
  expectReports(rule, PARCELS + sites(["a", "b", "c"]), { options: { allow: ["Parcel"] } });
});
