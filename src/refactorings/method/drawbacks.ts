import path from "node:path";
import ts from "../../compiler/typescript.cjs";
import { tieToCallerOf } from "../../semantics/dispatch/callers-part.js";
import type { Body, Dispatch } from "../../semantics/dispatch/dispatch.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import { isPublished } from "../../semantics/modules/published.js";
import { isTestFile, packageFolderOf } from "../../semantics/modules/test-files.js";
import { hasModifier, isThis, unwrap } from "../../syntax/expressions.js";
import { nameOfFunction } from "../../syntax/functions.js";
import { enclosingFunction, outermostFunctionOf } from "../../syntax/tree.js";
import { familyOf } from "../analysis/family.js";
import { formOf } from "../analysis/form.js";
import { isSubject } from "../analysis/subject.js";
import { weighPublishedInterface } from "../drawbacks.js";
import type { Draft } from "../writing/draft.js";
import { isNamedByCode } from "./naming.js";
import type { MethodPlan } from "./plan.js";

const MOST_PARAMETERS = 4;

/** Discourages moving code to classes that it does not belong with. */
export function weighDestination(classes: readonly Entity[], draft: Draft): void {
  const { dispatch, hierarchy, file } = draft;
  const homes = classes.map(({ declaration }) => declaration.getSourceFile());
  const isTest = (each: ts.SourceFile): boolean => isTestFile(each, hierarchy.program);
  if (isTest(file) && !homes.every(isTest))
    draft.discourage("it would move test code into the classes");
  const packageOf = ({ fileName }: ts.SourceFile): string | undefined =>
    packageFolderOf(path.dirname(fileName));
  if (homes.some((home) => home !== file && packageOf(home) !== packageOf(file)))
    draft.discourage("it would move one package's logic into another's classes");
  weighPublishedInterface(draft);
  const [callee, ...others] = dispatch.branches.map(({ body }) => forwardedBy(body, dispatch));
  if (callee && others.every((each) => each === callee))
    draft.discourage(`it would only forward to \`${callee}()\``);
}

/** The method of the subject that a body does nothing but call. */
function forwardedBy({ nodes: [node, another] }: Body, dispatch: Dispatch): string | undefined {
  const call =
    node && (ts.isReturnStatement(node) || ts.isExpressionStatement(node) ? node.expression : node);
  const callee = call && !another && ts.isCallExpression(call) ? call.expression : undefined;
  return callee &&
    ts.isPropertyAccessExpression(callee) &&
    isSubject(unwrap(callee.expression), dispatch)
    ? callee.name.text
    : undefined;
}

/** Discourages a method that is the caller's code under another roof. */
export function weighMethod({ extraction, inputs }: MethodPlan, isOwnMethod: boolean): void {
  const { draft } = extraction;
  if (isOwnMethod) return;
  if (inputs.length > MOST_PARAMETERS)
    draft.discourage(`it would need ${inputs.length} parameters`);
  if (draft.dispatch.branches.length < 2) draft.discourage("it would add a method for one test");
  const tie = tieToCallerOf(draft.dispatch);
  if (tie) draft.discourage(`the branches use the caller's \`${tie.getText()}\``);
  const passed = inputs.find(({ declaration }) => declaration && !enclosingFunction(declaration));
  if (passed) draft.discourage(`it would pass \`${passed.name}\` as a parameter`);
  const [loosened] = draft.concessions.loosened;
  if (loosened)
    draft.discourage(`the method of \`${loosened.name}\` would need a looser type for \`this\``);
  const published = familyOf(draft.dispatch).roots.find((each) =>
    isPublished(each, draft.hierarchy),
  );
  const holder = outermostFunctionOf(draft.dispatch.anchor);
  const name = ts.isFunctionLike(holder) ? nameOfFunction(holder) : undefined;
  const isInternal = !!name && !hasModifier(name.parent as ts.Declaration, ts.ModifierFlags.Export);
  if (
    published &&
    isInternal &&
    !isThis(draft.dispatch.subject) &&
    formOf(draft).kind === "default"
  )
    draft.discourage(
      `it would make \`${name.text}\` a public member of the published \`${published.name}\``,
    );
  const { kind, unhandled } = formOf(draft);
  if (kind === "default" && unhandled.length > extraction.parts.bodies.length * 2)
    draft.discourage("most classes would get a method that means nothing to them");
  if (!isNamedByCode(extraction))
    draft.discourage("the code has no name for what the branches do (see --name)");
}

/** Discourages making the classes depend on the file that uses them. */
export function weighImports(draft: Draft): void {
  const { dispatch, file } = draft;
  const homes = new Set(
    familyOf(dispatch).members.map(({ entity }) => entity.declaration.getSourceFile()),
  );
  if (homes.has(file)) return;
  const back = [...homes]
    .flatMap((home) => draft.importsOf(home).added)
    .find(({ module }) => module === file);
  if (back) draft.discourage(`the classes would import \`${back.local}\` from their caller`);
}
