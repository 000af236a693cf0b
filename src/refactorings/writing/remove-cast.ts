import ts from "../../compiler/typescript.cjs";
import { isTight } from "../../edits/code.js";
import { dropCast } from "../../edits/drop-cast.js";
import { insertAt } from "../../edits/text-edit.js";
import { placeOfCast } from "../../semantics/casts/cast.js";
import { mayBeNullish } from "../../semantics/hierarchy/variants.js";
import { withParentheses } from "../../syntax/expressions.js";
import { refuse } from "../refusal.js";
import type { ChangeDraft } from "./change-draft.js";

/** Takes a cast away and leaves its operand to other edits. A `!` stays where the cast also ruled out `undefined`. */
export function removeCast(node: ts.AssertionExpression, draft: ChangeDraft): void {
  const { checker } = draft.hierarchy;
  const place = placeOfCast(node);
  const { operand } = place;
  const whole = dropCast(place);
  if (!whole) refuse("out-of-scope", "a comment would go with the cast", node);
  const [before = "", after = ""] = whole.text.split(operand.getText());
  const losesNull =
    !after.endsWith("!") &&
    mayBeNullish(checker.getTypeAtLocation(operand)) &&
    !mayBeNullish(checker.getTypeFromTypeNode(node.type));
  const outer = withParentheses(node);
  const isBare = !!after || (isTight(operand) && !ts.isOptionalChain(operand));
  const [open, close] = !losesNull ? [] : isBare ? ["", "!"] : outer === node ? ["(", ")!"] : [];
  draft.edit(
    node,
    { start: whole.start, end: operand.getStart(), text: before + (open ?? "") },
    { start: operand.end, end: whole.end, text: after + (close ?? "") },
    ...(losesNull && !close ? [insertAt(outer.end, "!")] : []),
  );
}
