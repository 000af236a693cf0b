import { BENCHMARK_PACKAGES, type CorpusPackage } from "./packages.js";
import { APPLICATIONS } from "./tuning/applications.js";
import { COMPILERS } from "./tuning/compilers.js";
import { DATABASES } from "./tuning/databases.js";
import { EDITORS } from "./tuning/editors.js";
import { ENGINES } from "./tuning/engines.js";
import { SDKS } from "./tuning/sdks.js";
import { UNREAD_PACKAGES } from "./unread-packages.js";

/**
 * The rules may be adjusted to what they report in `tuning`. `unread` measures the result, so its
 * code and findings must not shape the rules. If they do, move its packages and draw new ones.
 */
export const PARTS = {
  tuning: [
    ...BENCHMARK_PACKAGES,
    ...EDITORS,
    ...DATABASES,
    ...ENGINES,
    ...COMPILERS,
    ...SDKS,
    ...APPLICATIONS,
  ],
  unread: UNREAD_PACKAGES,
} as const satisfies Record<string, readonly CorpusPackage[]>;

export type Part = keyof typeof PARTS;

/** Every package on which false alarms are measured. */
export const CORPUS: readonly CorpusPackage[] = Object.values(PARTS).flat();
