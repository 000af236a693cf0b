import ts from "../../compiler/typescript.cjs";
import type { Body, Dispatch } from "../../semantics/dispatch/dispatch.js";
import { neverReturnsIn } from "../../semantics/hierarchy/never.js";
import {
  isJump,
  type Jump,
  jumpsIn,
  jumpTargetOf,
  leaves,
  siblingsOf,
} from "../../syntax/completion.js";
import { contains, enclosingFunction } from "../../syntax/tree.js";
import { isCompleteSwitch } from "../analysis/complete-switch.js";
import { coversDeclaredTags } from "../analysis/family.js";
import type { Parts } from "../analysis/routes.js";
import { refuse } from "../refusal.js";

/** How the call of the extracted code tells its caller where to go on. */
export type Exits = {
  /** The jumps that do no more than end the dispatch. */
  readonly endings: ReadonlySet<Jump>;
  /** The jumps that go elsewhere. */
  readonly jumps: readonly Jump[];
} & (
  | { readonly kind: "value" } // the dispatch is an expression
  | { readonly kind: "return" } // `return call()`
  | { readonly kind: "proceed"; readonly then: Jump | undefined } // `call();` and a jump that all make
  | { readonly kind: "signal"; readonly jump: Jump } // `if (call()) break;`
  | { readonly kind: "optional"; readonly isBoxed?: true } // return the result, or its `value`, if there is one
);

export function branchExitsOf(parts: Parts, dispatch: Dispatch): Exits {
  if (dispatch.form === "ternary") return { kind: "value", endings: new Set(), jumps: [] };
  const next = successorOf(dispatch.nodes.at(-1) ?? dispatch.nodes[0]);
  const escaping = [...new Set(parts.bodies.flatMap(escapingJumpsIn))];
  const isEnding = (jump: Jump): boolean =>
    !hasValue(jump) && (isBreakOutOf(jump, dispatch) || isSameJump(stepOf(jump), next));
  const endings = new Set(escaping.filter(isEnding));
  const jumps = escaping.filter((jump) => !endings.has(jump));
  const proceeds =
    parts.hasGap ||
    leadsToCodeBelow(dispatch) ||
    endings.size > 0 ||
    parts.bodies.some((body) => !seemsToLeave(body, dispatch));

  const [first] = jumps;
  const common = { endings, jumps };
  if (!first) {
    const isDeadEnd = !proceeds && enclosingFunction(dispatch.anchor);
    return isDeadEnd
      ? { ...common, kind: "return" }
      : { ...common, kind: "proceed", then: undefined };
  }
  const other = jumps.find((jump) => !isSameJump(stepOf(jump), stepOf(first)));
  if (other) {
    refuse(
      "jumps",
      `one branch leaves by \`${keywordOf(first)}\` and another by \`${keywordOf(other)}\``,
      other,
    );
  }
  if (!jumps.some(hasValue)) {
    return proceeds
      ? { ...common, kind: "signal", jump: first }
      : { ...common, kind: "proceed", then: first };
  }
  return {
    ...common,
    kind: !proceeds || next?.kind === ts.SyntaxKind.ReturnStatement ? "return" : "optional",
  };
}

/** With no fallback, the code below is there for the other values, and would be dead after a `return`. */
function leadsToCodeBelow(dispatch: Dispatch): boolean {
  const last = dispatch.nodes.at(-1) ?? dispatch.nodes[0];
  return !dispatch.fallback && !coversDeclaredTags(dispatch) && mayBeOnlyWayOn(last);
}

/** Whether there is code after a statement that no other path is sure to reach. */
function mayBeOnlyWayOn(node: ts.Node): boolean {
  const { parent } = node;
  const siblings = ts.isStatement(node) ? siblingsOf(node) : [];
  if (siblings.some((each) => each.pos >= node.end && !ts.isFunctionDeclaration(each))) return true;
  const otherArm =
    ts.isIfStatement(parent) &&
    (node === parent.thenStatement ? parent.elseStatement : parent.thenStatement);
  const passesOn = otherArm
    ? leaves([otherArm])
    : ts.isBlock(parent) || ts.isTryStatement(parent) || ts.isCatchClause(parent);
  return passesOn && mayBeOnlyWayOn(parent);
}

/**
 * Whether nothing need follow a body. A value that lies about its type gets past a complete `switch`,
 * so what follows one is left out only where the compiler forbids it.
 */
export function bodyLeaves(body: Body, dispatch: Dispatch): boolean {
  const { hierarchy } = dispatch;
  return hierarchy.program.getCompilerOptions().allowUnreachableCode === false
    ? seemsToLeave(body, dispatch)
    : leaves(body.nodes.filter(ts.isStatement), neverReturnsIn(hierarchy));
}

/** Whether the compiler sees no way past the end of a body. */
export function seemsToLeave({ nodes }: Body, { hierarchy }: Dispatch): boolean {
  return leaves(nodes.filter(ts.isStatement), neverReturnsIn(hierarchy), (statement) =>
    isCompleteSwitch(statement, hierarchy),
  );
}

export function escapingJumpsIn({ nodes }: Body): Jump[] {
  return jumpsIn(nodes).filter((jump) => {
    const target = jumpTargetOf(jump);
    return !target || !nodes.some((node) => contains(node, target));
  });
}

export function isBreakOutOf(jump: Jump, dispatch: Dispatch): boolean {
  return ts.isBreakStatement(jump) && jumpTargetOf(jump) === dispatch.nodes[0];
}

export function hasValue(jump: Jump): jump is ts.ReturnStatement & { expression: ts.Expression } {
  return ts.isReturnStatement(jump) && !!jump.expression;
}

/** A jump as written, without its value. */
export function keywordOf(jump: Jump): string {
  return ts.isReturnStatement(jump) ? "return" : jump.getText().replace(/\s*;$/, "");
}

interface Step {
  readonly kind: Jump["kind"];
  readonly target: ts.Node | undefined;
}

function stepOf(jump: Jump): Step {
  return { kind: jump.kind, target: jumpTargetOf(jump) };
}

function isSameJump(a: Step, b: Step | undefined): boolean {
  return a.kind === b?.kind && a.target === b.target;
}

/** The jump that running past the end of a statement amounts to, if nothing runs in between. */
function successorOf(node: ts.Node): Step | undefined {
  const { parent } = node;
  if (ts.isFunctionLike(parent)) return { kind: ts.SyntaxKind.ReturnStatement, target: parent };
  if (ts.isIterationStatement(parent, false))
    return { kind: ts.SyntaxKind.ContinueStatement, target: parent };
  const siblings = ts.isStatement(node) ? siblingsOf(node) : [];
  const next = siblings.find((each) => each.pos >= node.end && !ts.isFunctionDeclaration(each));
  if (next) return isJump(next) && !hasValue(next) ? stepOf(next) : undefined;
  return ts.isBlock(parent) || ts.isIfStatement(parent) ? successorOf(parent) : undefined;
}
