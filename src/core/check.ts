import type ts from "typescript";
import type { FixOptions, Outcome } from "./change.js";
import type { CheckOption } from "./options.js";
import type { Project, Sight } from "./project.js";

export type Preset = "recommended" | "strict";

/** Values for the `{{placeholders}}` of a text. */
export type MessageData = Readonly<Record<string, string | number | undefined>>;

/** A "safe" fix keeps behaviour and may be applied unseen. A "suggested" one is the user's to choose. */
export type Applicability = "safe" | "suggested";

export interface Fix<TitleId extends string = string> {
  readonly titleId: TitleId;
  readonly data: MessageData;
  readonly applicability: Applicability;
  /** How much a program must see for the fix to be right. By default, the package. */
  readonly needs?: Sight;
  /** The classes that it changes, if it needs the workspace only to see who else uses them. */
  readonly changes?: readonly ts.Declaration[];
  /** Set if it is one of the rewrites that `polymorph refactor --to` selects. */
  readonly choice?: TargetChoice;
  compute(options: FixOptions): Outcome;
}

export interface TargetChoice {
  readonly target: string;
  readonly anchor: ts.Node;
  /** Another place that it could rewrite starts on its line, so that only a column singles it out. */
  readonly sharesLine: boolean;
}

/** Another place that explains a finding. An editor links to it. */
export interface Related {
  readonly node: ts.Node;
  /** What is there, as a sentence. */
  readonly label: string;
  /** Set if the node names a class or interface for which the finding's code has no branch. */
  readonly isUnhandled?: boolean;
}

export interface Finding<MessageId extends string = string, TitleId extends string = string> {
  /** What to underline. Of a `switch`, that is the keyword and its operand. */
  readonly node: ts.Node;
  readonly messageId: MessageId;
  readonly data: MessageData;
  /** What to do, if the message leaves that open. A front end may name a fix in its place. */
  readonly advice?: string;
  readonly related?: readonly Related[] | undefined;
  /** The best first. */
  readonly fixes: readonly Fix<TitleId>[];
}

/** A rule, as a plain function over TypeScript's syntax and types. */
export interface Check<
  Options = Readonly<Record<string, unknown>>,
  MessageId extends string = string,
  TitleId extends string = string,
> {
  readonly name: string;
  readonly description: string;
  /** A "problem" can fail at run time. A "suggestion" makes the next change harder. */
  readonly type: "problem" | "suggestion";
  /** The first preset that turns it on; `strict` includes `recommended`. */
  readonly preset: Preset;
  readonly options: { readonly [Name in keyof Options]: CheckOption<Options[Name]> };
  /** Where a preset differs from the defaults. */
  readonly presetOptions?: Partial<Record<Preset, Partial<NoInfer<Options>>>>;
  readonly messages: Readonly<Record<MessageId, string>>;
  /** The titles of its fixes. */
  readonly titles?: Readonly<Record<TitleId, string>>;
  /** The kinds of fix that it can give. */
  readonly offers?: readonly Applicability[];
  /** Whether it finds dispatches that `polymorph refactor --all` should take. */
  readonly findsDispatches?: boolean;
  find(
    file: ts.SourceFile,
    project: Project,
    options: Options,
  ): Iterable<Finding<NoInfer<MessageId>, NoInfer<TitleId>>>;
}

/** Infers a check's options and ids, so that `find` is held to them. */
export function defineCheck<Options, MessageId extends string, TitleId extends string = never>(
  check: Check<Options, MessageId, TitleId>,
): Check<Options, MessageId, TitleId> {
  return check;
}

export const NAMESPACE = "polymorph";

/** What configurations and comments call a check. */
export function ruleIdOf({ name }: Check): string {
  return `${NAMESPACE}/${name}`;
}

export function isInPreset(check: Check, preset: Preset): boolean {
  return preset === "strict" || check.preset === preset;
}

/** The options that were given, with defaults for the rest. */
export function withDefaults({ options }: Check, given: object = {}): Record<string, unknown> {
  const values = new Map<string, unknown>(Object.entries(given));
  return Object.fromEntries(
    Object.entries(options).map(([name, option]) => [name, values.get(name) ?? option.default]),
  );
}
