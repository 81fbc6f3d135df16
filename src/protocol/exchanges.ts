// Importers' questions and answers in bulk, as the JavaScript API and its workers pass them. They travel as JSON,
// which V8 reads and writes natively.
import type { UrlQuestion } from '../load/importer-host';
import type { Syntax } from './generated/embedded_sass_pb';

export type UrlMethod = 'canonicalize' | 'fileImport';

/** A text has an `id` that no other has, and comes without `contents` to a worker that is known to hold it. */
export type Answer =
  | { readonly kind: 'url'; readonly url?: string; readonly containingUrlUnused: boolean }
  | {
      readonly kind: 'text';
      readonly id: number;
      readonly syntax: Syntax;
      readonly sourceMapUrl?: string;
      readonly contents?: string;
    }
  | { readonly kind: 'nothing' }
  | { readonly kind: 'error'; readonly message: string };

/** A question as `urlKey` or `loadKey` writes it. */
export type Exchange = readonly [question: string, answer: Answer];

/** The questions that a compilation asks next, each on the condition that those before it get the expected answer. */
export interface Forecast {
  readonly expected: readonly Exchange[];
  /** Whether another forecast could follow this one, if all goes as expected. */
  readonly hasMore: boolean;
}

// A normalised URL has no spaces.
export function urlKey(
  method: UrlMethod,
  question: Omit<UrlQuestion, 'containingUrl'>,
  containingUrl?: string,
): string {
  const key = `${method} ${question.importerId} ${question.url} ${question.fromImport}`;
  return containingUrl === undefined ? key : `${key} ${containingUrl}`;
}

export function loadKey(importerId: number, url: string): string {
  return `import ${importerId} ${url}`;
}

export function questionOf(key: string): UrlQuestion & { readonly method: UrlMethod | 'import' } {
  const [method, id, url, fromImport, containingUrl] = key.split(' ');
  return { method: method as UrlMethod, importerId: Number(id), url, fromImport: fromImport === 'true', containingUrl };
}

export function isSameAnswer(a: Answer, b: Answer): boolean {
  if (a.kind === 'url') return b.kind === 'url' && a.url === b.url && a.containingUrlUnused === b.containingUrlUnused;
  if (a.kind !== 'text' || b.kind !== 'text') return false;
  return a.id === b.id && a.syntax === b.syntax && a.sourceMapUrl === b.sourceMapUrl;
}
