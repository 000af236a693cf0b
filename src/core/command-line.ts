/** One word of a POSIX shell command, quoted only if it needs to be. */
export function shellWord(text: string): string {
  return /^[\p{L}\p{N}_@%+=:,./-]+$/u.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

/** The command that prints a rewrite. `file` is relative to where the command will run. */
export function refactorCommand(file: string, line: number, target: string): string {
  const place = `${file.startsWith("-") ? "./" : ""}${file}:${line}`;
  return `polymorph refactor ${shellWord(place)} --to ${target}`;
}
