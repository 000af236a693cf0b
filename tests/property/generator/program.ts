import fc from "fast-check";
import type { AnyTarget } from "../../../src/refactorings/targets.js";
import type { Files } from "../../support/project.js";
import { renderDriver } from "./driver.js";
import { declareHostHelpers, declareRivals, declareStamps, declareUtilities } from "./helpers.js";
import { declareRoot, declareVariant } from "./hierarchy.js";
import { renderHost } from "./host.js";
import type { Lines } from "./lines.js";
import { layOut, type Parts } from "./modules.js";
import { type Plan, planOf } from "./plan.js";
import { type Spec, specs, storeSpecs } from "./spec.js";
import { HERE } from "./spellings.js";
import { storeParts } from "./stores.js";

export interface Sample {
  /** The choices, with their contradictions settled. */
  spec: Spec;
  files: Files;
  /** Where the dispatch, the cast or the override starts. */
  file: string;
  line: number;
  /** How many of its branches test a type. */
  typedCount: number;
}

/** The programs to try a rewrite on. `pull-up` and `type-parameter` apply to none of the usual ones. */
export function samplesFor(target: AnyTarget): fc.Arbitrary<Sample> {
  if (target !== "type-parameter") return specs.map((spec) => sampleOf(spec, target === "pull-up"));
  return fc.tuple(specs, storeSpecs).map(([spec, store]) => {
    const plan = planOf({
      ...spec,
      subject: "parameter",
      hidesGlobal: "none",
      requires: false,
      generic: "no",
      option: "none",
    });
    return assemble(plan, storeParts(store, spec.compiler === "metadata"), 0);
  });
}

/** Writes the program that the choices describe. */
function sampleOf(wanted: Spec, isUniform: boolean): Sample {
  const plan = planOf(wanted, isUniform);
  // The host comes first: it decides what the other parts must declare.
  const { declaration, members, typedCount } = renderHost(plan);
  const host = [...declareHostHelpers(plan), ...declaration];
  const parts: Parts = {
    utilities: declareUtilities(plan),
    root: [...declareRivals(plan), ...declareRoot(plan, members)],
    variants: plan.variants.map((variant) => [
      variant.name.toLowerCase(),
      declareVariant(plan, variant),
    ]),
    stamps: plan.hasStamps ? declareStamps(plan) : undefined,
    host,
    driver: renderDriver(plan),
  };
  return assemble(plan, parts, typedCount);
}

function assemble(plan: Plan, parts: Parts, typedCount: number): Sample {
  const sample: Sample = { spec: plan.spec, files: {}, file: "", line: 0, typedCount };
  for (const [name, lines] of layOut(plan, parts)) {
    const text = styled(lines, plan.spec.style);
    sample.files[`${name}.ts`] = text.replace(HERE, "");
    if (!text.includes(HERE)) continue;
    sample.file = `${name}.ts`;
    sample.line = text.slice(0, text.indexOf(HERE)).split(/\r\n?|\n/).length;
  }
  return sample;
}

function styled(lines: Lines, style: Spec["style"]) {
  const restyle = (line: string) => {
    if (style === "tabs") return line.replace(/^ +/, (spaces) => "\t".repeat(spaces.length / 2));
    if (style !== "noSemicolons") return line;
    return line.replace(/;(?=$| \/\/)/, "").replace(/^ *(?=[([]|\*\w)/, "$&;");
  };
  const text = `${lines.map(restyle).join("\n")}\n`;
  return text.replaceAll("\n", style === "crlf" ? "\r\n" : style === "cr" ? "\r" : "\n");
}
