import type ts from "typescript";

/** How much of the code that can use a file is in a program, the least first. */
export const SIGHTS = ["file", "package", "workspace"] as const;
export type Sight = (typeof SIGHTS)[number];

/** What a front end gives the checks. Only `pathOf` may depend on where the user is. */
export interface Project {
  readonly program: ts.Program;
  readonly sight: Sight;
  /** Where the sight is "package": whether other code of the workspace may use these classes. */
  isUsedOutOfSight?(declarations: readonly ts.Declaration[]): boolean;
  /** A file's name as the user would type it. */
  pathOf(fileName: string): string;
}
