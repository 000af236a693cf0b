import parser from "@typescript-eslint/parser";
import type { Linter } from "eslint";
import { describe, expect, test } from "vitest";
import { createESLint, expectMarkedOnDisk, MODES, tsconfig, writeProject } from "./disk.js";
import { rewritesOf } from "./findings.js";
import { joined, SAMPLES } from "./samples.js";

const TEXT = Object.values(SAMPLES).map(joined).join("");

/** Each turns plain text into the way someone saves it. */
const STYLES: Record<string, (text: string) => string> = {
  "a byte-order mark": (text) => `\uFEFF${text}`,
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  tabs: (text) => text.replaceAll(/^(?: {2})+/gm, (indent) => "\t".repeat(indent.length / 2)),
  // The last letter takes two UTF-16 units. Names derived from these change in the same way.
  "non-ASCII names": (text) => text.replaceAll("etter", "ëtte𝓇").replaceAll("ostage", "östag𝑒"),
};

function underlined(text: string, messages: readonly Linter.LintMessage[]) {
  const lines = text.replace("\uFEFF", "").split(/\r?\n/);
  return messages.map(({ line, column, endColumn = column }) =>
    lines[line - 1]?.slice(column - 1, endColumn - 1),
  );
}

describe.each(MODES)("with %s", (mode) => {
  async function lintSaved(text: string) {
    const files = { "my sources/größe.ts": text };
    const eslint = createESLint(writeProject(files), mode);
    const messages = Object.values(await expectMarkedOnDisk(eslint, files)).flat();
    return { underlined: underlined(text, messages), rewrites: rewritesOf(text, messages) };
  }

  let plain: Awaited<ReturnType<typeof lintSaved>> | undefined;

  test.each(Object.entries(STYLES))(
    "a file with %s gets the same, in its own style",
    async (_name, save) => {
      plain ??= await lintSaved(TEXT);
      parser.clearCaches();
      const saved = await lintSaved(save(TEXT));
      expect(saved.underlined).toEqual(
        plain.underlined.map((text = "") => save(text).replace("\uFEFF", "")),
      );
      expect(saved.rewrites).not.toEqual([]);
      expect(saved.rewrites).toEqual(plain.rewrites.map(save));
    },
  );

  test("a tsconfig.json with a byte-order mark, comments and `extends`", async () => {
    const files = { "main.ts": joined(SAMPLES.parcels) };
    const root = writeProject({
      ...files,
      "shared config/base.json": tsconfig(),
      "tsconfig.json": '\uFEFF{\r\n\t// Shared.\r\n\t"extends": "./shared config/base.json",\r\n}',
    });
    await expectMarkedOnDisk(createESLint(root, mode), files);
  });
});
