import ts from "../../compiler/typescript.cjs";
import { codeOf } from "../../edits/code.js";
import { commentsIn } from "../../edits/comments.js";
import { removeStatement } from "../../edits/declarations.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { callOf } from "../../semantics/overrides/uses.js";
import { isPrivateMember, isThis, mayHaveEffects } from "../../syntax/expressions.js";
import { contains, enclosingFunction, thisScopeOf } from "../../syntax/tree.js";
import { endOf } from "../analysis/routes.js";
import { isWholeFunction } from "../extraction/awaits.js";
import type { MethodPlan } from "./plan.js";

/*
 * this.idOf(node)                                       node.id()
 * private idOf(node: Item) { return node.id(); }   ->
 */
/** Removes a private method that would only pass its call on, and has its callers ask the subject. Returns whether it did. */
export function replaceForwarder(plan: MethodPlan, name: string): boolean {
  const { draft } = plan.extraction;
  const { dispatch, hierarchy, file } = draft;
  const forwarder = forwarderOf(plan);
  if (!forwarder) return false;
  const declarations: readonly (ts.Node | undefined)[] = forwarder.parameters;
  const subject = declarations.indexOf(hierarchy.symbolAt(dispatch.subject)?.valueDeclaration);
  const positions = plan.inputs.map(({ declaration }) => declarations.indexOf(declaration));
  const calls = ownCallsOf(forwarder, hierarchy);
  // A narrower receiver's override may take fewer arguments. One that opens with a bracket could join the line above.
  const isReceiver = (argument: ts.Expression): boolean =>
    (ts.isIdentifier(argument) ||
      (subject === 0 && /^[\w$]+(?:\.#?[\w$]+)+$/.test(argument.getText()))) &&
    hierarchy.checker.getTypeAtLocation(argument) === dispatch.subjectType;
  const fits = (call: ts.CallExpression): boolean =>
    call.arguments.length === declarations.length &&
    !contains(forwarder, call) &&
    !calls?.some((other) => other !== call && contains(other, call)) &&
    call.arguments.every((argument, index) =>
      index === subject
        ? isReceiver(argument)
        : !ts.isSpreadElement(argument) && !mayHaveEffects(argument),
    ) &&
    commentsIn(call, call.getStart(), call.end).length === 0;
  // An argument that is dropped may be the last use of something.
  const order = [subject, ...positions];
  if (order.includes(-1) || order.length < declarations.length) return false;
  if (!calls?.length || !calls.every(fits)) return false;

  for (const call of calls) {
    const [receiver, ...given] = order.flatMap((at) => call.arguments[at] ?? []);
    const list = given.map((each) => codeOf(each)).join(", ");
    if (receiver) draft.replace(call.getStart(), call.end, `${codeOf(receiver)}.${name}(${list})`);
  }
  draft.edit(file, removeStatement(forwarder));
  return true;
}

/** The enclosing method, if it is private, has no comment, and would be one unguarded call. */
function forwarderOf({ extraction }: MethodPlan): ts.MethodDeclaration | undefined {
  const { draft, foreignValues, awaits, outputs, exits } = extraction;
  const { dispatch, file } = draft;
  const method = enclosingFunction(dispatch.anchor);
  const isOneCall =
    isWholeFunction(dispatch) &&
    !foreignValues &&
    awaits.kind === "none" &&
    outputs.length === 0 &&
    (exits.kind === "value" || exits.kind === "return" || exits.kind === "proceed");
  if (!isOneCall || !method || !ts.isMethodDeclaration(method) || !isPrivateMember(method))
    return undefined;
  const isPlain =
    !method.asteriskToken &&
    !method.typeParameters &&
    (method.modifiers ?? []).every(({ kind }) => kind === ts.SyntaxKind.PrivateKeyword) &&
    method.parameters.every(
      (each) =>
        ts.isIdentifier(each.name) && !each.initializer && !each.dotDotDotToken && !each.modifiers,
    );
  const comments = commentsIn(method, method.pos, method.end);
  const isInBranches = ({ pos }: ts.TextRange): boolean =>
    dispatch.nodes[0].getStart() < pos && pos < endOf(dispatch);
  return isPlain &&
    comments.every(isInBranches) &&
    !ts.getLeadingCommentRanges(file.text, method.pos)
    ? method
    : undefined;
}

/** The method's uses, if each is `this.name(…)`. A test may reach a private member through a string or `any`. */
function ownCallsOf(
  { name, parent }: ts.MethodDeclaration,
  hierarchy: Hierarchy,
): ts.CallExpression[] | undefined {
  const text = name.getText();
  const isQuoted = new RegExp(`["'\`]${text.replaceAll("$", "\\$")}["'\`]`);
  if (hierarchy.ownedFiles.some((file) => isQuoted.test(file.text))) return undefined;
  const calls = hierarchy
    .findNames(text)
    .filter((mention) => mention !== name)
    .map(({ parent: access }) => {
      const isOwn =
        ts.isPropertyAccessExpression(access) &&
        isThis(access.expression) &&
        thisScopeOf(access.expression).parent === parent;
      const call = isOwn ? callOf(access) : undefined;
      return call && !ts.isOptionalChain(call) ? call : undefined;
    });
  return calls.every((call) => call !== undefined) ? calls : undefined;
}
