import type ts from "typescript";
import {
  type Check,
  type Finding,
  isInPreset,
  type Preset,
  ruleIdOf,
  withDefaults,
} from "./check.js";
import type { Project } from "./project.js";
import { type InlineSetting, LintComments, type Suppression } from "./suppression.js";

export type Severity = "warn" | "error";

/** A finding, with what the configuration and the comments of its file make of it. */
export interface Diagnostic {
  readonly check: Check;
  readonly finding: Finding;
  readonly severity: Severity;
  /** None unless a comment turns it off. */
  readonly suppressions: readonly Suppression[];
}

/** A comment that gives a check a severity or options that it does not have. */
export interface InvalidComment {
  readonly check: Check;
  readonly comment: ts.TextRange;
  readonly problem: string;
}

export interface CheckResults {
  /** In source order. */
  readonly diagnostics: readonly Diagnostic[];
  readonly invalidComments: readonly InvalidComment[];
}

interface Setting {
  readonly severity: Severity | "off";
  readonly options: object | undefined;
}

const SEVERITIES = ["off", "warn", "error"] as const;

/** Runs checks on a file as a preset and the file's own comments configure them. */
export function runChecks(
  checks: readonly Check[],
  preset: Preset,
  file: ts.SourceFile,
  project: Project,
): CheckResults {
  const comments = LintComments.of(file);
  const diagnostics: Diagnostic[] = [];
  const invalidComments: InvalidComment[] = [];
  for (const check of checks) {
    const ruleId = ruleIdOf(check);
    let setting: Setting = {
      severity: isInPreset(check, preset) ? "error" : "off",
      options: check.presetOptions?.[preset],
    };
    const inline = comments.settingOf(ruleId);
    if (inline) {
      const read = readSetting(inline, check, setting);
      if (typeof read !== "string") setting = read;
      else invalidComments.push({ check, comment: inline.comment, problem: read });
    }
    const { severity, options } = setting;
    if (severity === "off") continue;
    for (const finding of check.find(file, project, withDefaults(check, options))) {
      const suppressions = comments.suppressionsAt(finding.node.getStart(), ruleId);
      diagnostics.push({ check, finding, severity, suppressions });
    }
  }
  diagnostics.sort((a, b) => a.finding.node.getStart() - b.finding.node.getStart());
  return { diagnostics, invalidComments };
}

/** The setting after a comment, or what is wrong with the comment. A severity alone keeps the options. */
function readSetting({ entry }: InlineSetting, check: Check, before: Setting): Setting | string {
  const [level, options = before.options, ...rest] = entry;
  const severity = SEVERITIES.find((name, number) => level === name || level === number);
  if (!severity) return `${JSON.stringify(level)} is not "off", "warn", "error", 0, 1 or 2`;
  if (severity === "off" || options === undefined) return { severity, options: undefined };
  if (typeof options !== "object" || !options || Array.isArray(options) || rest.length > 0) {
    return "the options must be one object";
  }
  for (const [name, value] of Object.entries(options)) {
    const option = Object.hasOwn(check.options, name) ? check.options[name] : undefined;
    if (!option) return `there is no option "${name}"`;
    if (!option.accepts(value)) return `"${name}" cannot be ${JSON.stringify(value)}`;
  }
  return { severity, options };
}
