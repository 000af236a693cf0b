/** Text that is already HTML. Any other value is escaped on its way into a page. */
export class Markup {
  constructor(readonly source: string) {}
}

type Content = Markup | string | number | false | readonly Content[];

/** A template whose values stay text, in elements and in quoted attributes alike. */
export function markup(parts: TemplateStringsArray, ...values: Content[]): Markup {
  // The template's own indentation would be most of a large page.
  const raw = parts.map((part) => part.replaceAll(/\n\s*/g, "\n"));
  return new Markup(String.raw({ raw }, ...values.map(sourceOf)));
}

/** A sentence whose `names in backticks` are set as code. */
export function prose(sentence: string): Markup {
  const pieces = sentence
    .split(/`([^`]+)`/)
    .map((piece, index) => (index % 2 === 1 ? markup`<code>${piece}</code>` : piece));
  return markup`${pieces}`;
}

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (content === false) return "";
  if (typeof content === "object") return content.map(sourceOf).join("");
  return String(content).replaceAll(/[&<>"'\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}
