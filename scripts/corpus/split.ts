import { createHash } from "node:crypto";
import { BENCHMARK_PACKAGES } from "./packages.js";
import { SURVEY_PACKAGES } from "./survey-packages.js";

/**
 * The rules may be adjusted to what they report in `tuning`. `unread` measures the result, so its
 * code and findings must not shape the rules. `reserve` replaces it if they ever do.
 */
export const PARTS = ["tuning", "unread", "reserve"] as const;

export type Part = (typeof PARTS)[number];

const SEED = "polymorph";

function hashOf(name: string): string {
  return createHash("sha256").update(`${SEED}:${name}`).digest("hex");
}

/**
 * The part of the corpus that a package is in. The survey's packages are ordered by a hash of their
 * names and cut into equal parts, so adding, removing or renaming one can move others.
 */
export function partOf(name: string): Part {
  if (BENCHMARK_PACKAGES.some((known) => known.name === name)) return "tuning";

  const hashes = SURVEY_PACKAGES.map((known) => hashOf(known.name)).sort();
  const rank = hashes.indexOf(hashOf(name));
  const part = PARTS[Math.floor((rank * PARTS.length) / hashes.length)];
  if (part === undefined) throw new Error(`The corpus has no package named ${name}.`);
  return part;
}
