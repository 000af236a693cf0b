import path from "node:path";
import { diffLines } from "diff";
import { dispatchAtLine } from "../../src/semantics/dispatch/read-dispatch.js";
import type { Change, NewError } from "../../src/core/change.js";
import type { Fix } from "../../src/core/check.js";
import { typeRewritesAt } from "../../src/refactorings/type-fixes.js";
import { applyEdits } from "../../src/edits/text-edit.js";
import { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { refactor } from "../../src/refactorings/index.js";
import type { AnyTarget } from "../../src/refactorings/targets.js";
import { type Files, ROOT, sourceFile } from "../support/project.js";
import { Compiler, errorsOf, PROFILES } from "./compiler.js";
import { execute } from "./execute.js";
import type { Sample } from "./generator/program.js";

export interface Failure {
  status: "failed";
  /** The same for failures that probably share a cause. */
  kind: string;
  detail: string;
  rewritten?: Files;
}

export type Verdict =
  | { status: "rewritten"; edits: Change; rewritten: Files }
  | { status: "refused"; code: string; reason: string }
  | Failure;

export type Engine = typeof refactor;

const OPTIONS = { none: {}, open: { form: "open" }, guard: { guard: true } } as const;

/** One generated program, against which rewrites are judged. */
export class Experiment {
  readonly #compiler;
  readonly program;
  #expected: Promise<string[]> | undefined;

  constructor(readonly sample: Sample) {
    const { compiler: profile } = sample.spec;
    // A pedantic program that has no dead code must get none.
    const forbidding = profile === "pedantic" ? { allowUnreachableCode: false } : undefined;
    this.#compiler = new Compiler({ ...PROFILES[profile], ...forbidding });
    this.program = this.#compiler.programOf(sample.files);
    if (forbidding && errorsOf(this.program).length > 0) {
      this.#compiler = new Compiler(PROFILES[profile]);
      this.program = this.#compiler.programOf(sample.files);
    }
  }

  get dispatch() {
    const { file, line } = this.sample;
    return dispatchAtLine(sourceFile(this.program, file), line, Hierarchy.of(this.program));
  }

  /** What the program does as it was written. */
  get expected() {
    return (this.#expected ??= execute(this.#compiler.emit(this.program)));
  }

  /** Asks for a rewrite as an editor does, then if need be as the command does, and judges it. */
  async attempt(target: AnyTarget, engine: Engine = refactor): Promise<Verdict> {
    let edits, rewritten;
    try {
      const compute = this.#rewriteTo(target, engine);
      if (!compute) return failure("the dispatch is not recognised", "");
      const options = OPTIONS[this.sample.spec.option];
      let outcome = compute(options);
      if (outcome.kind === "refusal" && outcome.code === "unverified") {
        const verify = (tried: Change) => errorsOf(this.#compiler.programOf(this.apply(tried)));
        outcome = compute({ ...options, verify });
      }
      if (outcome.kind === "refusal") {
        return (
          this.#ownErrors() ?? { status: "refused", code: outcome.code, reason: outcome.reason }
        );
      }
      edits = outcome.change;
      rewritten = this.apply(edits);
    } catch (error) {
      const stack = (error instanceof Error && error.stack) || String(error);
      return failure(`crash: ${String(error).split("\n")[0]}`, stack);
    }
    const found = this.#ownErrors() ?? (await this.judge(rewritten));
    return found ? { ...found, rewritten } : { status: "rewritten", edits, rewritten };
  }

  #rewriteTo(target: AnyTarget, engine: Engine): Fix["compute"] | undefined {
    if (target === "type-parameter") {
      const { file, line } = this.sample;
      const place = { line, column: undefined };
      const [fix] = typeRewritesAt(
        sourceFile(this.program, file),
        place,
        Hierarchy.of(this.program),
        target,
      );
      return fix && ((options) => fix.compute(options));
    }
    const { dispatch } = this;
    return dispatch && ((options) => engine(dispatch, target, options));
  }

  apply(edits: Change): Files {
    const files = { ...this.sample.files };
    for (const [fileName, changes] of edits) {
      const name = path.posix.relative(ROOT, fileName);
      files[name] = applyEdits(files[name] ?? "", changes);
    }
    return files;
  }

  /** The first way in which the files break the promise that a rewrite makes, if there is one. */
  async judge(rewritten: Files): Promise<Failure | undefined> {
    const program = this.#compiler.programOf(rewritten);
    const errors = errorsOf(program);
    if (errors[0]) return failure(`compile error TS${errors[0].code}`, listErrors(errors));

    const expected = await this.expected;
    const actual = await execute(this.#compiler.emit(program));
    const at = [...expected, undefined].findIndex((line, index) => line !== actual[index]);
    if (at >= 0) {
      const kind = `behaviour: ${sortOf(expected[at])} became ${sortOf(actual[at])}`;
      return failure(kind, difference(expected, actual, at));
    }

    const before = Object.values(this.sample.files).join("\n");
    const after = Object.values(rewritten).join("\n");
    const lost = before.match(/note \d+\./g)?.filter((note) => !after.includes(note)) ?? [];
    if (lost.length > 0) return failure("comment lost", lost.join(" "));
    const banned = this.sample.spec.generic === "no" ? /\bany\b|@ts-/ : /@ts-/;
    const added = banned.exec(after)?.[0];
    return added === undefined ? undefined : failure(`added ${added}`, "");
  }

  #ownErrors() {
    const errors = errorsOf(this.program);
    return errors[0] && failure(`the generator's fault: TS${errors[0].code}`, listErrors(errors));
  }
}

function failure(kind: string, detail: string): Failure {
  return { status: "failed", kind, detail };
}

function listErrors(errors: NewError[]) {
  return errors
    .map(({ fileName, line, message }) => `${path.posix.basename(fileName)}:${line}: ${message}`)
    .join("\n");
}

function sortOf(line = "the end") {
  const sorts =
    /^(?:the end|call with|returned|yielded|threw \w+|left|metadata|loading|failed to load|item read|got a promise)/;
  return `"${sorts.exec(line)?.[0] ?? "a log"}"`;
}

/** The output from the start of the first call that differs, as a diff. */
function difference(expected: string[], actual: string[], at: number) {
  const start = expected.findLastIndex((line, index) => index <= at && line.startsWith("call "));
  const excerpt = (lines: string[]) => `${lines.slice(Math.max(start, 0), at + 6).join("\n")}\n`;
  const parts = diffLines(excerpt(expected), excerpt(actual)).map(({ value, added, removed }) =>
    value.replaceAll(/^(?=.)/gm, added ? "+ " : removed ? "- " : "  "),
  );
  return `Output before (-) and after (+):\n${parts.join("")}`;
}
