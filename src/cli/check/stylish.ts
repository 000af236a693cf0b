import { styleText } from "node:util";
import type { ESLint, Linter } from "eslint";
import { counted } from "../../core/prose.js";

type Colour = Parameters<typeof styleText>[0];

/** Results in the layout of ESLint's `stylish`, less its hint at a `--fix` that this command lacks. */
export function formatStylish(results: readonly ESLint.LintResult[]): string {
  const errors = results.reduce((sum, { errorCount }) => sum + errorCount, 0);
  const warnings = results.reduce((sum, { warningCount }) => sum + warningCount, 0);
  if (errors + warnings === 0) return "";
  const files = results
    .filter(({ messages }) => messages.length > 0)
    .map(({ filePath, messages }) =>
      [paint("underline", filePath), ...rowsOf(messages)].join("\n"),
    );
  const total = `\u2716 ${counted(errors + warnings, "problem")} (${counted(errors, "error")}, ${counted(warnings, "warning")})`;
  return `\n${[...files, paint(errors > 0 ? "red" : "yellow", paint("bold", total))].join("\n\n")}\n`;
}

function rowsOf(messages: readonly Linter.LintMessage[]): string[] {
  const cells = messages.map(({ line, column, severity, message, ruleId }) => ({
    line: String(line),
    column: String(column),
    level: severity === 2 ? "error" : "warning",
    text: message.replace(/(?<=\S)\.$/, ""),
    rule: ruleId ?? "",
  }));
  const widthOf = (key: "line" | "column" | "level" | "text"): number =>
    cells.reduce((width, cell) => Math.max(width, cell[key].length), 0);
  const [lines, columns, levels, texts] = [
    widthOf("line"),
    widthOf("column"),
    widthOf("level"),
    widthOf("text"),
  ];
  return cells.map(({ line, column, level, text, rule }) =>
    [
      "",
      paint("dim", `${line.padStart(lines)}:${column.padEnd(columns)}`),
      paint(level === "error" ? "red" : "yellow", level.padEnd(levels)),
      text.padEnd(texts),
      rule && paint("dim", rule),
    ]
      .join("  ")
      .trimEnd(),
  );
}

function paint(colour: Colour, text: string): string {
  const { stdout } = process;
  return stdout.isTTY && stdout.hasColors() ? styleText(colour, text) : text;
}
