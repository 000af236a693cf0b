/** Shows one line on standard error in place of the last, if that is a terminal. "" clears it. */
export function showProgress(text: string): void {
  const { stderr } = process;
  if (!stderr.isTTY) return;
  // A line that wraps could not be erased.
  const width = stderr.columns > 1 ? stderr.columns - 1 : undefined;
  stderr.write(`\r\u001B[K${text.slice(0, width)}`);
}
