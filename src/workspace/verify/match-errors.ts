import { remember } from "../../core/cached.js";
import type { Offsets } from "../../edits/offsets.js";
import type { CompileError } from "./compile-errors.js";

/** Errors with the same key are the same error. One with no key matches none. */
type KeyOf = (error: CompileError) => string | undefined;

/**
 * The errors after some edits that were not there before. Each old error excuses one new one: in
 * untouched code the one at its place, whatever type names its message now has; in rewritten code,
 * which may have moved to another file, the one most like it.
 */
export function withoutOldErrors(
  before: readonly CompileError[],
  after: readonly CompileError[],
  offsets: Offsets,
): CompileError[] {
  const oldPlace: KeyOf = ({ fileName, start }) =>
    offsets.forward(fileName, start)?.toString().concat(fileName);
  const newPlace: KeyOf = ({ fileName, start }) => `${start}${fileName}`;
  const wasRewritten = (error: CompileError): boolean => oldPlace(error) === undefined;
  const isRewritten = ({ fileName, start }: CompileError): boolean =>
    offsets.backward(fileName, start).isNew;

  const unmatched = { before: new Set(before), after: new Set(after) };
  const pairOff = (oldKey: KeyOf, newKey: KeyOf): void => {
    const waiting = new Map<string, CompileError[]>();
    for (const error of unmatched.before) {
      const key = oldKey(error);
      if (key !== undefined) remember(waiting, `${kindOf(error)}:${key}`, () => []).push(error);
    }
    for (const error of unmatched.after) {
      const key = newKey(error);
      const old = key === undefined ? undefined : waiting.get(`${kindOf(error)}:${key}`)?.shift();
      if (!old) continue;
      unmatched.before.delete(old);
      unmatched.after.delete(error);
    }
  };

  pairOff(oldPlace, newPlace);
  pairOff(messageOf, messageOf);
  for (const likeness of [textOf, wordingOf]) {
    pairOff(
      (error) => (wasRewritten(error) ? likeness(error) : undefined),
      (error) => (isRewritten(error) ? likeness(error) : undefined),
    );
  }
  return [...unmatched.after];
}

/** "Cannot find name" and "namespace" have a second code with "Did you mean", which a checker says only of its first ten. */
const WITHOUT_SUGGESTION = new Map([
  [2552, 2304],
  [2833, 2503],
]);

function kindOf({ code }: CompileError): number {
  return WITHOUT_SUGGESTION.get(code) ?? code;
}

function messageOf({ message }: CompileError): string {
  return message;
}

function textOf({ text }: CompileError): string {
  return text;
}

/** The message without the names of types: `Circle` becomes `this` when a branch becomes a method. */
function wordingOf({ message }: CompileError): string {
  return message.replaceAll(/\b(type) '.*?'(?=[ .,]|$)/gi, "$1");
}
