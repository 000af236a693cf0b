import { BENCHMARK_PACKAGES, type CorpusPackage } from "./packages.js";
import { RETIRED_PACKAGES } from "./retired-packages.js";
import { SURVEY_PACKAGES } from "./survey-packages.js";
import { UNREAD_PACKAGES } from "./unread-packages.js";

/**
 * The rules may be adjusted to what they report in `tuning`. `unread` measures the result, so its
 * code and findings must not shape the rules. If they do, move its packages and draw new ones.
 */
export const PARTS = {
  tuning: [...BENCHMARK_PACKAGES, ...SURVEY_PACKAGES, ...RETIRED_PACKAGES],
  unread: UNREAD_PACKAGES,
} as const satisfies Record<string, readonly CorpusPackage[]>;

export type Part = keyof typeof PARTS;

/** Every package on which false alarms are measured. */
export const CORPUS: readonly CorpusPackage[] = Object.values(PARTS).flat();
