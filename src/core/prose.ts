/** Names in backticks, as a phrase: "`A`, `B` and `C`", or "`A`, `B` and 7 more" past the limit. */
export function listNames(names: readonly string[], limit?: number): string {
  return listPhrases(
    names.map((name) => `\`${name}\``),
    limit,
  );
}

export function listPhrases(phrases: readonly string[], limit = 4): string {
  const shown =
    phrases.length > limit
      ? [...phrases.slice(0, limit - 1), `${phrases.length - limit + 1} more`]
      : [...phrases];
  const last = shown.pop() ?? "";
  return shown.length > 0 ? `${shown.join(", ")} and ${last}` : last;
}

export function counted(amount: number, singular: string, plural = `${singular}s`): string {
  return `${amount} ${amount === 1 ? singular : plural}`;
}
