import { Command, Option } from "commander";
import plugin from "../../src/eslint/plugin.js";
import { type Part, PARTS } from "./corpus.js";
import { byPlace, compare, type Finding, readList, writeList } from "./findings.js";
import { lintPackage } from "./lint-package.js";
import { packageOption, selectPackages } from "./options.js";
import { groupsOf, SAMPLE_SIZE, summarize } from "./sample.js";
import { formatTable } from "./table.js";

interface Options {
  package?: string[];
  part: Part[];
  rule?: string[];
  eslint?: true;
  messages?: true;
  sample?: true;
  update?: true;
  summary?: true;
}

const options = new Command("npm run corpus --")
  .description("Lints the corpus with both presets and prints how it differs from findings.tsv.")
  .addOption(packageOption())
  .addOption(
    new Option("-r, --rule <names...>", "only these rules").choices(Object.keys(plugin.rules)),
  )
  .addOption(
    new Option("--part <names...>", "these parts of the corpus")
      .choices(Object.keys(PARTS))
      .default(["tuning"]),
  )
  .option("--eslint", "also run ESLint, which must find the same")
  .option("-m, --messages", "print every finding with its message")
  .option(
    "--sample",
    `print what is to be judged: all of recommended, and ${SAMPLE_SIZE} of each rule in strict`,
  )
  .option("--update", "write the findings to the list, keeping its verdicts")
  .addOption(
    new Option(
      "--summary",
      "print the list's counts and verdicts by rule; lints nothing",
    ).conflicts(["messages", "sample", "update"]),
  )
  .parse()
  .opts<Options>();

const packages = selectPackages(
  options.package,
  options.part.flatMap((part) => PARTS[part]),
);

function isSelected({ place, rule }: Finding): boolean {
  const isOfRule = options.rule?.includes(rule) ?? true;
  return isOfRule && packages.some(({ name }) => place.startsWith(`${name}/`));
}

function print(mark: string, findings: readonly Finding[], withMessages = false): void {
  for (const { place, rule, preset, verdict, message } of findings.toSorted(byPlace)) {
    console.log(`${mark} ${place}  ${rule}  ${preset}  ${verdict}`);
    if (withMessages && message) console.log(`    ${message}`);
  }
}

function lintCorpus(list: readonly Finding[]): void {
  const results = packages.map((corpusPackage) => {
    const result = lintPackage(corpusPackage, {
      rules: options.rule,
      withESLint: !!options.eslint,
    });
    console.error(`${corpusPackage.name}: linted in ${result.folder}`);
    return result;
  });
  const crashes = results.flatMap((result) => result.crashes);
  const found = results.flatMap((result) => result.findings).filter(isSelected);
  const { current, added, removed } = compare(list.filter(isSelected), found);

  if (options.sample || options.messages) {
    const shown = options.sample ? groupsOf(current).flatMap(({ sample }) => sample) : current;
    for (const finding of shown) print(added.includes(finding) ? "+" : " ", [finding], true);
  } else {
    print("+", added);
  }
  print("-", removed);
  for (const crash of crashes) console.error(`Crashed on ${crash}`);
  console.log(
    `${current.length} findings: ${added.length} new, ${removed.length} gone, ${crashes.length} crashes.`,
  );

  if (crashes.length > 0) {
    // The findings of a file that crashed are unknown, and an update would drop their verdicts.
    process.exitCode = 1;
  } else if (options.update) {
    writeList([...list.filter((finding) => !isSelected(finding)), ...current]);
  } else if (added.length + removed.length > 0) {
    process.exitCode = 1;
  }
}

if (options.summary) console.log(formatTable(summarize(readList().filter(isSelected))));
else lintCorpus(readList());
