import { Option } from "commander";
import { CORPUS } from "./corpus.js";
import { BENCHMARK_PACKAGES, type CorpusPackage } from "./packages.js";

export function packageOption(): Option {
  return new Option("-p, --package <names...>", "only these packages").choices(
    CORPUS.map(({ name }) => name),
  );
}

/** The packages with these names, or else the usual ones. */
export function selectPackages(
  names: readonly string[] | undefined,
  usual: readonly CorpusPackage[] = BENCHMARK_PACKAGES,
): readonly CorpusPackage[] {
  return names ? CORPUS.filter(({ name }) => names.includes(name)) : usual;
}
