/** Names in backticks, each once, as a phrase: "`A`, `B` and `C`", or "`A`, `B` and 7 more" past the limit. */
export function listNames(
  names: readonly string[],
  limit?: number,
  conjunction?: "and" | "or",
): string {
  return listPhrases(
    [...new Set(names)].map((name) => `\`${name}\``),
    limit,
    conjunction,
  );
}

export function listPhrases(phrases: readonly string[], limit = 4, conjunction = "and"): string {
  const shown =
    phrases.length > limit
      ? [...phrases.slice(0, limit - 1), `${phrases.length - limit + 1} more`]
      : [...phrases];
  const last = shown.pop() ?? "";
  return shown.length > 0 ? `${shown.join(", ")} ${conjunction} ${last}` : last;
}

export function counted(amount: number, singular: string, plural = `${singular}s`): string {
  return `${amount} ${amount === 1 ? singular : plural}`;
}
