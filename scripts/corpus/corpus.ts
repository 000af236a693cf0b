import { type CorpusPackage, BENCHMARK_PACKAGES } from "./packages.js";
import { SURVEY_PACKAGES } from "./survey-packages.js";

/** Every package on which false alarms are measured. `partOf` says which may be read. */
export const CORPUS: readonly CorpusPackage[] = [...BENCHMARK_PACKAGES, ...SURVEY_PACKAGES];
