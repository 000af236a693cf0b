import type { Files } from "../../support/project.js";
import { renderDriver } from "./driver.js";
import { declareHostHelpers, declareRivals, declareStamps, declareUtilities } from "./helpers.js";
import { declareRoot, declareVariant } from "./hierarchy.js";
import { renderHost } from "./host.js";
import type { Lines } from "./lines.js";
import { layOut } from "./modules.js";
import { planOf } from "./plan.js";
import type { Spec } from "./spec.js";
import { HERE } from "./spellings.js";

export interface Sample {
  /** The choices, with their contradictions settled. */
  spec: Spec;
  files: Files;
  /** Where the dispatch starts. */
  file: string;
  line: number;
  /** How many of its branches test a type. */
  typedCount: number;
}

/** Writes the program that the choices describe. */
export function sampleOf(wanted: Spec): Sample {
  const plan = planOf(wanted);
  // The host comes first: it decides what the other parts must declare.
  const { declaration, members, typedCount } = renderHost(plan);
  const host = [...declareHostHelpers(plan), ...declaration];
  const modules = layOut(plan, {
    utilities: declareUtilities(plan),
    root: [...declareRivals(plan), ...declareRoot(plan, members)],
    variants: plan.variants.map((variant) => [
      variant.name.toLowerCase(),
      declareVariant(plan, variant),
    ]),
    stamps: plan.hasStamps ? declareStamps(plan) : undefined,
    host,
    driver: renderDriver(plan),
  });

  const sample: Sample = { spec: plan.spec, files: {}, file: "", line: 0, typedCount };
  for (const [name, lines] of modules) {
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
