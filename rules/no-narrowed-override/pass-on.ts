// override near(spot: number) { return super.near(spot); }
// →
// override near(spot: number, slack?: number) { return super.near(spot, slack); }

import type ts from "typescript";
import type { TextEdit } from "../../src/core/change.js";
import { layOut } from "../../src/edits/code.js";
import { indentationOf } from "../../src/edits/style.js";
import { insertAt } from "../../src/edits/text-edit.js";
import { isClosed } from "../../src/refactorings/analysis/generics.js";
import { refuse } from "../../src/refactorings/refusal.js";
import type { ChangeDraft } from "../../src/refactorings/writing/change-draft.js";
import { Scope } from "../../src/refactorings/writing/scope.js";
import { inferredText } from "../../src/refactorings/writing/type-text.js";
import { signaturesOf, slotsOf } from "../../src/semantics/overrides/parameters.js";
import { parametersOf } from "../../src/syntax/functions.js";
import { isPropertyKey } from "../../src/syntax/references.js";
import { findNames, within } from "../../src/syntax/tree.js";
import type { DroppedParameter } from "./dropped-parameter.js";

/** Takes the dropped parameter and hands it to the namesake. It is optional, so the override's own callers stay as they are. */
export function passOn(
  { parameter, call, method, base }: DroppedParameter,
  draft: ChangeDraft,
): void {
  const { hierarchy } = draft;
  const name = parameter.name.getText();
  if (parameter.dotDotDotToken) refuse("unsafe", "the parameter is a list", parameter);
  const [clash] = within(findNames(draft.file, name), method).filter(
    (each) => !isPropertyKey(each),
  );
  if (clash) refuse("name-taken", `\`${name}\` is in use`, clash);
  const scope = new Scope(draft, method);
  const isPlain = parameter.type && isClosed(parameter.type, hierarchy);
  if (!isPlain) draft.needsTypeCheck("the parameter's type is inferred or generic", parameter);
  const [signature] = signaturesOf(base.symbol, hierarchy.checker);
  const slot = signature && slotsOf(signature, hierarchy.checker)[parametersOf(method).length];
  if (!slot) refuse("unsafe", "the base's overloads do not take it", parameter);
  const type = isPlain
    ? layOut(scope.copy(parameter.type), scope.style, indentationOf(method))
    : inferredText(slot.type, parameter)(scope).replace(/ \| undefined$/, "");
  const callee = hierarchy.checker.getResolvedSignature(call);
  const taken = callee && slotsOf(callee, hierarchy.checker)[call.arguments.length];
  if (taken?.type !== slot.type) draft.needsTypeCheck("the namesake may take another type", call);

  const append = (list: ts.NodeArray<ts.Node>, text: string): TextEdit => {
    const last = list.at(-1);
    return last ? insertAt(last.end, `, ${text}`) : insertAt(list.pos, text);
  };
  draft.edit(method, append(method.parameters, `${name}?: ${type}`), append(call.arguments, name));
}
