import ts from "../../src/compiler/typescript.cjs";
import type { TextEdit } from "../../src/core/change.js";
import { block, codeOf, layOut, lines } from "../../src/edits/code.js";
import { commentsIn, endWithComments } from "../../src/edits/comments.js";
import { dropCast } from "../../src/edits/drop-cast.js";
import { indentationOf, quoted, startsLine, styleOf } from "../../src/edits/style.js";
import { insertAt } from "../../src/edits/text-edit.js";
import type { Cast } from "../../src/semantics/casts/cast.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { isThis } from "../../src/syntax/expressions.js";
import { constantHolding, isRetestedAfter, startOfEvaluation } from "./check-place.js";
import { canTestFor } from "./run-time-name.js";

/**
 *     return (layer as Raster).dpi;
 *
 * becomes
 *
 *     if (!(layer instanceof Raster)) throw new TypeError("Expected an instance of Raster");
 *     return layer.dpi;
 */
export function checkFirst(cast: Cast, hierarchy: Hierarchy): TextEdit[] | undefined {
  const { node, operand, target } = cast;
  const entity = target.alternatives[0]?.entity;
  if (!entity || target.parameter || cast.implied || !ts.isTypeReferenceNode(node.type))
    return undefined;
  const { typeName, typeArguments } = node.type;
  if (!canTestFor(entity, typeName, hierarchy)) return undefined;

  const style = styleOf(node.getSourceFile());
  const message = quoted(`Expected an instance of ${entity.name}`, style);
  const checkOf = (value: ts.Node): string =>
    `if (!(${value.getText()} instanceof ${typeName.getText()})) throw new TypeError(${message})${style.end}`;
  // `instanceof` cannot supply type arguments, so a cast that has some stays behind the check.
  const drop = typeArguments ? undefined : dropCast(cast);
  if (!drop && !typeArguments) return undefined;

  const variable = constantHolding(node, hierarchy);
  if (variable && drop && !isNarrowable(operand)) {
    const statement = variable.parent.parent;
    const check = separatorAt(statement) + checkOf(variable.name);
    return isRetestedAfter(statement, variable.name, node)
      ? undefined
      : [drop, insertAt(endWithComments(statement), check)];
  }

  const start = isNarrowable(operand) ? startOfEvaluation(node) : undefined;
  if (!start || isRetestedAfter(start, operand, node)) return undefined;
  if (!ts.isArrowFunction(start.parent)) {
    const place = commentsAbove(start) ?? start.getStart();
    return [insertAt(place, checkOf(operand) + separatorAt(start)), ...(drop ? [drop] : [])];
  }

  const arrow = start.parent;
  if (commentsIn(arrow, start.pos, start.getStart()).length > 0) return undefined;
  const result = codeOf(start, (part) =>
    part.end === drop?.end && part.getStart() === drop.start ? drop.text : undefined,
  );
  const body = block(lines(checkOf(operand), `return ${result}${style.end}`));
  return [
    { start: start.pos, end: start.end, text: ` ${layOut(body, style, indentationOf(arrow))}` },
  ];
}

/** A variable or a chain of plain property reads. */
function isNarrowable(node: ts.Expression): boolean {
  if (ts.isPropertyAccessExpression(node))
    return !node.questionDotToken && isNarrowable(node.expression);
  return ts.isIdentifier(node) || isThis(node);
}

/** Where the comments on the lines above a statement start. They may be directives for it. */
function commentsAbove(statement: ts.Node): number | undefined {
  const { text } = statement.getSourceFile();
  const isAtTop = statement.pos === 0;
  return isAtTop ? undefined : ts.getLeadingCommentRanges(text, statement.pos)?.[0]?.pos;
}

function separatorAt(statement: ts.Node): string {
  const { eol, end } = styleOf(statement.getSourceFile());
  if (startsLine(statement)) return eol + indentationOf(statement);
  return end ? " " : "; ";
}
