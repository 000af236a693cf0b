import { InvalidArgumentError, Option } from "commander";

export function integerOption(flags: string, description: string, byDefault: number, least = 1) {
  return new Option(flags, description).default(byDefault).argParser((text) => {
    if (!/^\d{1,9}$/.test(text) || Number(text) < least) {
      throw new InvalidArgumentError(`Give a whole number of ${least} or more.`);
    }
    return Number(text);
  });
}

export const seedOption = integerOption("--seed <n>", "the seed of the first program", 1, 0);

export function targetOption(targets: readonly string[]) {
  return new Option("--target <targets...>", "the rewrites to try")
    .choices(targets)
    .default(targets);
}
