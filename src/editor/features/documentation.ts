// How a definition is shown: its head, and the `///` comment above it.
import { type MarkupContent, MarkupKind } from 'vscode-languageserver/node';
import type { Definition } from '../../analysis/file/outline';

/** Prose is Markdown. */
export type Section = string | { readonly language: 'scss' | 'css'; readonly code: string } | undefined;

export interface Documentation {
  readonly sections: readonly Section[];
  readonly parameters: ReadonlyMap<string, string>;
  readonly isDeprecated: boolean;
}

const maxHeadLength = 600;
const undocumented: Documentation = { sections: [], parameters: new Map(), isDeprecated: false };

/** In Markdown only if that is among the `formats` that the client takes. */
export function markupOf(sections: readonly Section[], formats: readonly MarkupKind[] | undefined): MarkupContent {
  const kind = formats?.[0] === MarkupKind.Markdown ? MarkupKind.Markdown : MarkupKind.PlainText;
  const texts = sections.flatMap((section) => {
    if (!section) return [];
    if (kind === MarkupKind.PlainText)
      return typeof section === 'string' ? section.replace(/`|\*\*/g, '') : section.code;
    return typeof section === 'string' ? section : `\`\`\`${section.language}\n${section.code}\n\`\`\``;
  });
  return { kind, value: texts.join('\n\n') };
}

export function parameterLabelsOf({ sheet, callable }: Definition): string[] {
  return [...(callable?.parameters ?? []), ...(callable?.rest ? [callable.rest] : [])].map(({ statement }) =>
    sheet.slice(statement).replace(/\s+/g, ' '),
  );
}

/** `name` is what it is called at the place in question. */
export function signatureOf(definition: Definition, name = definition.sheet.slice(definition)): string {
  const parameters = parameterLabelsOf(definition);
  return definition.kind === 'mixin' && parameters.length === 0 ? name : `${name}(${parameters.join(', ')})`;
}

export function headOf(definition: Definition): string {
  const { sheet, kind, name, statement } = definition;
  if (kind === 'function' || kind === 'mixin') return `@${kind} ${signatureOf(definition)}`;
  if (kind === 'placeholder') return `%${name}`;
  const text = sheet.slice(statement).trim();
  return text.length > maxHeadLength ? `${text.slice(0, maxHeadLength)}…` : text;
}

/** Understands the annotations of SassDoc. */
export function documentationOf({ sheet: { text }, statement, level }: Definition): Documentation {
  const lines: string[] = [];
  let lineStart = text.lastIndexOf('\n', statement.start) + 1;
  if (level === 'parameter' || text.slice(lineStart, statement.start).trim() !== '') return undocumented;
  while (lineStart > 1) {
    const previous = text.lastIndexOf('\n', lineStart - 2) + 1;
    const comment = /^\s*\/\/\/(?!\/) ?(.*)/.exec(text.slice(previous, lineStart - 1));
    if (comment === null) break;
    lines.unshift(comment[1].trimEnd());
    lineStart = previous;
  }
  if (lines.length === 0) return undocumented;

  const parameters = new Map<string, string>();
  const sections = lines
    .join('\n')
    .split(/\n(?=@)/)
    .map((part): Section => {
      const [, tag, rest] = /^@(\w+) ?([\s\S]*)/.exec(part) ?? [];
      if (tag === undefined) return part.trim();
      if (tag === 'example')
        return {
          language: 'scss',
          code: rest
            .replace(/^.*\n?/, '')
            .replace(/^ {2}/gm, '')
            .trimEnd(),
        };
      const parameter =
        /^(?:param|parameter|arg|argument)$/.test(tag) &&
        /^(?:\{[^}]*\}\s*)?\$?([\w-]+)\S*\s*(?:\[[^\]]*\]\s*)?-?\s*([\s\S]*)/.exec(rest);
      if (parameter) parameters.set(parameter[1].replaceAll('_', '-'), parameter[2].replace(/\s+/g, ' ').trim());
      return `**@${tag}** ${rest.replace(/\s+/g, ' ')}`.trim();
    });
  return { sections, parameters, isDeprecated: lines.some((line) => line.startsWith('@deprecated')) };
}
