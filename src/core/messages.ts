import ts from "../compiler/typescript.cjs";
import type { Rewrite } from "./change.js";
import type { Check, Finding, Fix, MessageData } from "./check.js";

/** Fills in a text's `{{placeholders}}`. */
export function interpolate(template: string, data: MessageData): string {
  return template.replaceAll(/\{\{(\w+)\}\}/g, (whole, name: string) =>
    String(data[name] ?? whole),
  );
}

/** A fix's title, as a sentence. Once the fix is computed, its summary may say more. */
export function titleOf({ titles = {} }: Check, fix: Fix, rewrite?: Rewrite): string {
  return interpolate(titles[fix.titleId] ?? fix.titleId, titleDataOf(fix, rewrite));
}

export function titleDataOf({ data }: Fix, rewrite?: Rewrite): MessageData {
  return rewrite?.summary === undefined ? data : { ...data, summary: rewrite.summary };
}

/** Every message ends with room for what a front end can say about fixes. */
export function templateOf({ messages }: Check, messageId: string): string {
  return `${messages[messageId] ?? messageId}{{advice}}`;
}

/** A finding's message as the check gives it, with no fix named. */
export function messageOfFinding(check: Check, { messageId, data, advice }: Finding): string {
  return interpolate(templateOf(check, messageId), { ...data, advice: advice ? ` ${advice}` : "" });
}

/** The offsets between which a finding is underlined. */
export function spanOfFinding({ node }: Pick<Finding, "node">): { start: number; end: number } {
  return {
    start: node.getStart(),
    end: ts.isSwitchStatement(node) ? node.caseBlock.pos : node.end,
  };
}
