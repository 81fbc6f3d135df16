// The Sass inside a file that is more than Sass. All else is blanked, so an offset means the same in both.
import { syntaxOfPath } from '../../load/resolve-file';
import type { Syntax } from '../../source/source-file';
import { blank } from './mask';
import type { Extent } from './outline';

/** A stylesheet within a file. `text` starts where the file does. */
export interface Embedded extends Extent {
  readonly text: string;
  /** The whole file as it is, by which lines and columns are counted. */
  readonly source: string;
  readonly syntax: Syntax;
  /** Whether a site generator fills in parts of it before Sass sees it. */
  readonly isTemplate: boolean;
}

export function isComponentPath(path: string): boolean {
  return /\.(?:vue|svelte|astro)$/.test(path);
}

export function stylesheetsIn(path: string, text: string, syntax: Syntax = syntaxOfPath(path)): Embedded[] {
  return isComponentPath(path)
    ? styleBlocksIn(text)
    : [{ ...withoutTemplate(text), source: text, syntax, start: 0, end: text.length }];
}

const frontMatter = /^---[ \t]*\r?\n(?:[\s\S]*?\n)??(?:---|\.\.\.)[ \t]*(?:\r?\n|$)/;
const attributes = `(?:[^>"']|"[^"]*"|'[^']*')*`;
const element = new RegExp(
  String.raw`<!--[\s\S]*?-->|<script\b${attributes}\/>|<script\b[\s\S]*?<\/script\s*>|<style(\s${attributes})?(?<!\/)>([\s\S]*?)(?=<\/style\s*>|$)`,
  'g',
);

function styleBlocksIn(text: string): Embedded[] {
  if (!/s[ac]ss/.test(text)) return [];
  // Astro's front matter is a script.
  return [...text.replace(frontMatter, blank).matchAll(element)].flatMap(
    ({ index, 0: whole, 1: head = '', 2: body }) => {
      const language = /\s(?:lang\s*=\s*["']?|type\s*=\s*["']text\/)(s[ac]ss)\b/.exec(head)?.[1];
      if (language === undefined) return [];
      const end = index + whole.length;
      const start = end - body.length;
      const syntax = language === 'sass' ? 'indented' : 'scss';
      const contents = blank(text.slice(0, start)) + (syntax === 'indented' ? outdent(body) : body);
      return [{ text: contents, source: text, syntax, isTemplate: false, start, end }];
    },
  );
}

/** Moves the indentation that all lines share to the end of the line before, which keeps every word at its offset. */
function outdent(body: string): string {
  const shared = /\n([ \t]*)\S/.exec(body)?.[1];
  return shared ? body.replace(new RegExp(`(\r?\n)${shared}`, 'g'), `${shared}$1`) : body;
}

/** Jekyll's front matter and Liquid, and Hugo's templates. A computed value becomes a word. */
function withoutTemplate(source: string): Pick<Embedded, 'text' | 'isTemplate'> {
  const text = source.replace(frontMatter, blank);
  const isTemplate = text === source ? /\{\{-?\s*(?:\.[A-Z]|site\.)/.test(text) : /\{\{|\{%/.test(text);
  if (!isTemplate) return { text, isTemplate };
  const filled = text.replace(/\{%[\s\S]*?%\}|\{\{.*?\}\}/g, (tag) =>
    /^\{%|^\{\{-?\s*(?:(?:if|else|end|range|with)\b|\$\w+\s*:?=|\/\*)/.test(tag) ? blank(tag) : 'x'.repeat(tag.length),
  );
  return { text: filled, isTemplate };
}
