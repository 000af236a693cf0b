import type ts from "typescript";
import type { Refusal } from "../core/change.js";

/** Every kind of refusal. docs/refactorings.md explains each. */
export const REFUSAL_CODES = [
  "already-matched",
  "await",
  "captured-variable",
  "copies",
  "does-not-compile",
  "hides-gap",
  "host-context",
  "import-cycle",
  "javascript",
  "jumps",
  "library-class",
  "load-order",
  "name-taken",
  "no-common-base",
  "no-common-member",
  "no-type-argument",
  "not-recommended",
  "other-files",
  "out-of-scope",
  "plain-data",
  "private-member",
  "too-large",
  "too-many-parameters",
  "undecidable-test",
  "unreachable-branch",
  "unsafe",
  "unstable-subject",
  "unverified",
  "wrong-class",
  "wrong-form",
] as const;

export type RefusalCode = (typeof REFUSAL_CODES)[number];

/** Ends a rewrite from wherever it finds that it cannot go on. `refactor` turns it into its result. */
export class RefusalError extends Error {
  constructor(readonly refusal: Refusal) {
    super(refusal.reason);
  }
}

export function refuse(code: RefusalCode, reason: string, node: ts.Node): never {
  throw new RefusalError({ kind: "refusal", code, reason, node });
}
