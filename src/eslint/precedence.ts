import type { TSESLint } from "@typescript-eslint/utils";
import type ts from "typescript";
import { cached } from "../core/cached.js";

// One fault gets one report, from the most specific rule that is on. A rule cannot read the
// configuration, but ESLint calls `create` on every enabled rule before it calls any listener. So a
// specific rule claims its faults in `create`, and a general one asks about them in a listener.
//
// A claim holds whether or not a comment suppresses its report, so `eslint-disable` for the rule
// that spoke does not bring out another.

type Context = Pick<TSESLint.RuleContext<string, readonly unknown[]>, "sourceCode">;

/** ESLint makes a new `sourceCode` for each pass over a file, and shares it among the rules. */
const claimsOn = cached((_sourceCode: object) => new Map<string, () => ReadonlySet<ts.Node>>());

/**
 * Announces what a rule will report, and returns a function that gives those findings. Call it in
 * `create`; `find` runs at most once, when the findings are first needed.
 *
 * `faultOf` names the node that stands for a finding among all rules: the `anchor` of a dispatch,
 * the `node` of a type test, a cast itself, or the declaration of a member.
 */
export function claim<Finding>(
  context: Context,
  rule: string,
  find: () => readonly Finding[],
  faultOf: (finding: Finding) => ts.Node | readonly ts.Node[],
): () => readonly Finding[] {
  let findings: readonly Finding[] | undefined;
  let faults: ReadonlySet<ts.Node> | undefined;
  const findOnce = (): readonly Finding[] => (findings ??= find());
  claimsOn(context.sourceCode).set(rule, () => (faults ??= new Set(findOnce().flatMap(faultOf))));
  return findOnce;
}

/**
 * Whether one of these rules is on and claims the fault. Call it from a listener or from `find`,
 * never directly in `create`. Two rules must not each stand back for the other.
 */
export function isClaimed(context: Context, rules: readonly string[], fault: ts.Node): boolean {
  const claims = claimsOn(context.sourceCode);
  return rules.some((rule) => claims.get(rule)?.().has(fault));
}
