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
import { LintComments, type Suppression } from "./suppression.js";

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

export interface Setting {
  readonly severity: Severity | "off";
  readonly options: object | undefined;
}

/** What an ESLint config says about one file. */
export interface Configuration {
  /** A check that is not here is off. */
  readonly settings: ReadonlyMap<Check, Setting>;
  /** ESLint's `noInlineConfig`. */
  readonly ignoresComments: boolean;
}

const OFF: Setting = { severity: "off", options: undefined };

const SEVERITIES = ["off", "warn", "error"] as const;

/** Runs checks on a file as a preset or a configuration, and the file's own comments, configure them. */
export function runChecks(
  checks: readonly Check[],
  base: Preset | Configuration,
  file: ts.SourceFile,
  project: Project,
): CheckResults {
  const comments =
    typeof base === "object" && base.ignoresComments ? undefined : LintComments.of(file);
  const diagnostics: Diagnostic[] = [];
  const invalidComments: InvalidComment[] = [];
  for (const check of checks) {
    const ruleId = ruleIdOf(check);
    let setting = settingIn(base, check);
    const inline = comments?.settingOf(ruleId);
    if (inline) {
      const read = readSetting(inline.entry, check, setting);
      if (typeof read !== "string") setting = read;
      else invalidComments.push({ check, comment: inline.comment, problem: read });
    }
    const { severity, options } = setting;
    if (severity === "off") continue;
    for (const finding of check.find(file, project, withDefaults(check, options))) {
      const suppressions = comments?.suppressionsAt(finding.node.getStart(), ruleId) ?? [];
      diagnostics.push({ check, finding, severity, suppressions });
    }
  }
  diagnostics.sort((a, b) => a.finding.node.getStart() - b.finding.node.getStart());
  return { diagnostics, invalidComments };
}

function settingIn(base: Preset | Configuration, check: Check): Setting {
  if (typeof base === "object") return base.settings.get(check) ?? OFF;
  return {
    severity: isInPreset(check, base) ? "error" : "off",
    options: check.presetOptions?.[base],
  };
}

export function messageOfInvalidComment({ check, problem }: InvalidComment): string {
  return `Inline configuration for rule "${ruleIdOf(check)}" is invalid: ${problem}.`;
}

/** The setting after a rule's entry, or what is wrong with the entry. A severity alone keeps the options. */
export function readSetting(
  entry: readonly unknown[],
  check: Check,
  before = OFF,
): Setting | string {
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
