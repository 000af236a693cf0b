/** Names in backticks, as a phrase: "`A`, `B` and `C`", or "`A`, `B` and 7 more" past the limit. */
export function listNames(names: readonly string[], limit = 4): string {
  const quoted = names.map((name) => `\`${name}\``);
  const shown =
    quoted.length > limit
      ? [...quoted.slice(0, limit - 1), `${quoted.length - limit + 1} more`]
      : quoted;
  const last = shown.pop() ?? "";
  return shown.length > 0 ? `${shown.join(", ")} and ${last}` : last;
}
