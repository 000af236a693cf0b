import { Option } from "commander";
import { type CorpusPackage, PACKAGES } from "./packages.js";

export function packageOption(): Option {
  return new Option("-p, --package <names...>", "only these packages").choices(
    PACKAGES.map(({ name }) => name),
  );
}

export function selectPackages(names: readonly string[] | undefined): CorpusPackage[] {
  return PACKAGES.filter(({ name }) => names?.includes(name) ?? true);
}
