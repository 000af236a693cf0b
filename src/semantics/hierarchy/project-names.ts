import type ts from "typescript";
import { remember } from "../../core/cached.js";
import { findNames, namesIn } from "../../syntax/tree.js";

/** About as many searches of a project's text as cost one walk of its trees. */
const MAX_SEARCHES = 64;

/**
 * Finds identifiers by their spelling in many files. Most runs ask for a few names, and searching
 * for each is cheapest; one that asks for many gets an index, so that its cost is not quadratic.
 */
export class ProjectNames {
  readonly #searched = new Map<string, readonly ts.MemberName[]>();
  #index: ReadonlyMap<string, readonly ts.MemberName[]> | undefined;

  constructor(private readonly files: readonly ts.SourceFile[]) {}

  find(name: string): readonly ts.MemberName[] {
    if (this.#searched.size >= MAX_SEARCHES) {
      return (this.#index ??= indexNames(this.files)).get(name) ?? [];
    }
    return remember(this.#searched, name, () =>
      this.files.flatMap((file) => findNames(file, name)),
    );
  }
}

function indexNames(files: readonly ts.SourceFile[]): Map<string, ts.MemberName[]> {
  const index = new Map<string, ts.MemberName[]>();
  for (const file of files) {
    for (const [name, nodes] of namesIn(file)) {
      const all = remember(index, name, () => []);
      for (const node of nodes) all.push(node);
    }
  }
  return index;
}
