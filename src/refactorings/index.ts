import ts from "../compiler/typescript.cjs";
import type { Change, FixOptions, NewError, Outcome, Refusal } from "../core/change.js";
import { wouldNotCompile } from "../core/fixes.js";
import { applyEdits } from "../edits/text-edit.js";
import type { Dispatch } from "../semantics/dispatch/dispatch.js";
import type { Entity } from "../semantics/hierarchy/entity.js";
import { lineOf, walk } from "../syntax/tree.js";
import { describeForm, formOf } from "./analysis/form.js";
import { withFurtherTestAsBranch } from "./analysis/further-tests.js";
import { withFlagsKept } from "./analysis/settled-tests.js";
import { requireOneValue } from "./analysis/subject.js";
import { weighComments, weighSize } from "./drawbacks.js";
import { requireWithinLimits } from "./limits.js";
import { toMatch } from "./match/match.js";
import { toMethod } from "./method/method.js";
import { toPullUp } from "./pull-up/dispatch.js";
import { RefusalError, refuse } from "./refusal.js";
import type { DispatchTarget } from "./targets.js";
import { toVisitor } from "./visitor/visitor.js";
import { type Concessions, Draft, NO_CONCESSIONS } from "./writing/draft.js";
import { flagUnusedNames, keepStrayComments, removeSpentHelpers } from "./writing/leftovers.js";

/** Each writes its edits into the draft, and returns a summary. */
const WRITERS: Record<DispatchTarget, (draft: Draft) => string> = {
  method: toMethod,
  visitor: toVisitor,
  match: toMatch,
  "pull-up": toPullUp,
};

/** Rewrites a dispatch, or says why not. It changes nothing: the caller applies the edits. */
export function refactor(
  dispatch: Dispatch,
  target: DispatchTarget,
  options: FixOptions = {},
): Outcome {
  const kept = withFlagsKept(dispatch);
  const read = target === "method" ? withFurtherTestAsBranch(kept) : kept;
  return attempt(read, target, options, NO_CONCESSIONS);
}

/** Tries the cleanest rewrite first, and concedes only what a failed one shows to be needed. */
function attempt(
  dispatch: Dispatch,
  target: DispatchTarget,
  options: FixOptions,
  concessions: Concessions,
): Outcome {
  const draft = new Draft(dispatch, options, concessions);
  const outcome = write(draft, target);
  const orOpen = (refusal: Refusal, staysOpen: string): Outcome =>
    target === "pull-up" || options.form || concessions.staysOpen || formOf(draft).kind !== "closed"
      ? refusal
      : attempt(dispatch, target, options, { ...concessions, staysOpen });
  if (outcome.kind === "refusal") {
    if (outcome.code === "wrong-form") return orOpen(outcome, outcome.reason);
    const isImportFault = outcome.code === "import-cycle" || outcome.code === "load-order";
    return isImportFault && target === "method" && !concessions.passesImports
      ? attempt(dispatch, target, options, { ...concessions, passesImports: true })
      : outcome;
  }
  const errors = options.verify?.(outcome.change) ?? [];
  const [first] = errors;
  if (!first) return outcome;
  const loosened = new Set([...concessions.loosened, ...culpritsOf(errors, outcome.change, draft)]);
  if (loosened.size > concessions.loosened.size)
    return attempt(dispatch, target, options, { ...concessions, loosened });
  return draft.isShortOfAny
    ? attempt(dispatch, target, options, { ...concessions, needsAny: true })
    : orOpen(refusalFor(first, draft), "the closed form would not compile");
}

function write(draft: Draft, target: DispatchTarget): Outcome {
  const { branches, anchor } = draft.dispatch;
  try {
    requireWithinLimits(draft.dispatch);
    draft.requireEditable(anchor);
    const unread = draft.dispatch.tests.find(({ isDeclaredOnly }) => isDeclaredOnly)?.node;
    if (unread) {
      refuse("undecidable-test", `\`${unread.getText()}\` may ask more than the class`, unread);
    }
    requireOneValue(draft.dispatch);
    const action = WRITERS[target](draft);
    const dropped = branches
      .flatMap(({ body }) => body.nodes)
      .find((node) => !draft.carried.has(node));
    if (dropped) {
      const reason = `no value reaches the branch on line ${lineOf(dropped)}, which is a bug to fix first`;
      if (draft.options.keepsBranches) refuse("unreachable-branch", reason, dropped);
      draft.discourage(reason, dropped);
    }
    const summary = dropped ? `${action}, and drop what cannot be reached` : action;
    removeSpentHelpers(draft);
    keepStrayComments(draft);
    flagUnusedNames(draft);
    const change = draft.finish();
    weighComments(draft);
    weighSize(change, draft);
    return {
      kind: "rewrite",
      change,
      summary,
      note:
        target === "pull-up"
          ? "The compiler catches a new subclass that lacks it"
          : describeForm(formOf(draft)),
      drawback: draft.drawback,
      needsTypeCheck: draft.typeCheckReasons.length > 0,
    };
  } catch (error) {
    if (error instanceof RefusalError) return error.refusal;
    throw error;
  }
}

/** The generic classes whose new code holds the errors. */
function culpritsOf(
  errors: readonly NewError[],
  change: Change,
  { loosenable, hierarchy }: Draft,
): Entity[] {
  const culprits: Entity[] = [];
  for (const [name, fileEdits] of loosenable.size > 0 ? change : []) {
    const starts = errors.filter(({ fileName }) => fileName === name).map(({ start }) => start);
    const file = hierarchy.program.getSourceFile(name);
    if (!file || starts.length === 0) continue;
    const edited = ts.createSourceFile(
      file.fileName,
      applyEdits(file.text, fileEdits),
      file.languageVersion,
      true,
    );
    walk(edited, (node) => {
      if (!starts.some((start) => node.pos <= start && start < node.end)) return false;
      const isLabelled = ts.isClassLike(node) || ts.isPropertyAssignment(node);
      const label = isLabelled ? node.name : ts.isCaseClause(node) ? node.expression : undefined;
      culprits.push(...(loosenable.get(label?.getText() ?? "") ?? []));
      return true;
    });
  }
  return culprits;
}

function refusalFor(first: NewError, { typeCheckReasons, dispatch }: Draft): Refusal {
  const [suspect] = typeCheckReasons;
  const error = wouldNotCompile(first);
  return {
    kind: "refusal",
    code: "does-not-compile",
    reason: suspect ? `${suspect.reason}, and ${error}` : error,
    node: suspect?.node ?? dispatch.anchor,
  };
}
