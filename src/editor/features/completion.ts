// Decides what may be typed at the cursor. The items themselves are made in the files named `complete-*`.
import type { CompletionItem, CompletionList, CompletionParams } from 'vscode-languageserver/node';
import { identifier, nameCharacter } from '../../analysis/file/mask';
import type { MemberKind } from '../../analysis/file/outline';
import { type Cursor, rangeOf } from '../project';
import { atRuleItems, customPropertyItems, propertyItems, pseudoItems, valueItems } from './complete-css';
import { mapKeyItems } from './complete-keys';
import { MemberItems } from './complete-members';
import { urlItems } from './complete-urls';
import type { Context } from './context';
import { type Surroundings, surroundingsOf } from './surroundings';

/** `items` replace the text from `start` to the cursor. */
export interface Offer {
  readonly start: number;
  readonly items: readonly CompletionItem[];
}

/** A longer list is narrowed by what has been typed, and asked for again as that grows. */
const maxItems = 1500;
const typedWord = new RegExp(String.raw`(?:(?<!${nameCharacter}|[.$])(${identifier})\.)?([$%@]?${nameCharacter}*)$`);
const beforeUrl =
  /(?:^@(use|forward)\s*|^@(import)\s*(?:["']`*["']\s*,\s*)*|(?:load-css|\.load)\(\s*(?:\$url:\s*)?)["']`*$/;
const beforeMemberName = /(?:get-(function|mixin)|(function|mixin|variable)-exists)\(\s*["']`*$/;

export async function completion(params: CompletionParams, context: Context): Promise<CompletionList | null> {
  const { project } = context;
  const cursor = project.cursorAt(params);
  const offer = cursor && (await offerAt(cursor, surroundingsOf(cursor), context));
  if (cursor === undefined || offer === undefined) return null;
  const typed = cursor.sheet.slice({ start: offer.start, end: cursor.offset });
  const isLong = offer.items.length > maxItems;
  const pattern = new RegExp([...typed.replace(/[^\w$]/g, '')].join('.*').replaceAll('$', '\\$'), 'i');
  const fitting = isLong
    ? offer.items
        .filter(({ label }) => pattern.test(label))
        .sort((a, b) => Number(b.label.startsWith(typed)) - Number(a.label.startsWith(typed)))
    : offer.items;
  const range = rangeOf(cursor.sheet, { start: offer.start, end: cursor.offset });
  const hasDefaults = context.client.textDocument?.completion?.completionList?.itemDefaults?.includes('editRange');
  const items = fitting
    .slice(0, maxItems)
    .map(({ insertText, ...item }) =>
      hasDefaults
        ? { ...item, textEditText: insertText }
        : { ...item, textEdit: { range, newText: insertText ?? item.label } },
    );
  return {
    isIncomplete: isLong || !project.workspace.isComplete,
    items,
    ...(hasDefaults && { itemDefaults: { editRange: range } }),
  };
}

async function offerAt(cursor: Cursor, around: Surroundings, context: Context): Promise<Offer | undefined> {
  const { sheet, offset } = cursor;
  const { statement, stringStart, calls } = around;
  if (around.isInComment) return undefined;
  const members = new MemberItems(cursor, context);
  if (stringStart !== undefined) {
    const load = beforeUrl.exec(statement);
    if (load) return urlItems(cursor, stringStart, load[2] === undefined, context.project);
    const reflection = beforeMemberName.exec(statement);
    const items = reflection
      ? members.namesOnly((reflection[1] ?? reflection[2]) as MemberKind)
      : await mapKeyItems(cursor, calls[0], true, context);
    return { start: stringStart, items };
  }
  const bareUrl = sheet.syntax === 'indented' && /^@import\s+(?:.*,\s*)?([^\s,()]*)$/.exec(statement);
  if (bareUrl) return urlItems(cursor, offset - bareUrl[1].length, false, context.project);

  const [whole, namespace, word] = typedWord.exec(statement.slice(-300)) as RegExpExecArray;
  const before = statement.slice(0, statement.length - whole.length);
  const offering = (...lists: readonly CompletionItem[][]): Offer => ({
    start: offset - word.length,
    items: lists.flat(),
  });
  const isInclude = /@include\s+$/.test(before) || (sheet.syntax === 'indented' && before === '+');
  if (namespace !== undefined) {
    return offering(
      ...(isInclude
        ? ['mixin' as const]
        : word.startsWith('$')
          ? ['variable' as const]
          : ['variable' as const, 'function' as const]
      ).map((kind) => members.inNamespace(namespace, kind)),
    );
  }
  if (isInclude) return offering(members.visible('mixin'), members.namespaces());
  if (word.startsWith('@')) return before === '' || /\n\s*$/.test(before) ? offering(atRuleItems()) : undefined;
  if (/^@extend\s/.test(before) && !around.isInInterpolation) return offering(members.placeholders());
  if (/^@(?:use|forward)\b/.test(before)) {
    if (calls.length === 1 && /[(,]\s*$/.test(before)) return offering(members.configurable());
    if (calls.length === 0) return /\s(?:show|hide)\s/.test(before) ? offering(members.forwarded()) : undefined;
  }

  if (/\bvar\(\s*$/.test(before)) return offering(customPropertyItems(context.project.workspace.graph.sheets));
  const keywords = /[(,]\s*$/.test(before) && calls[0]?.callee ? members.keywords(calls[0]) : [];
  if (word.startsWith('$')) return offering(keywords, members.visible('variable'));
  const property = /^([\w-]+)\s*:/.exec(before)?.[1];
  const values = property && around.isInBlock && calls.length === 0 ? valueItems(property) : undefined;
  const isExpression =
    around.isInInterpolation ||
    calls.some(({ callee }) => callee) ||
    values !== undefined ||
    /^(?:[\w-]+\.)?\$[^:]*:|^[^\s:&]+:\s|^@(?:return|if|else\s+if|each\s.*\sin|for\s.*\sfrom|while|debug|warn|error|use|forward)\s/.test(
      before,
    );
  if (isExpression) {
    if (/^[\d%]|^-\d/.test(word) || /[#!\d.]$/.test(before)) return undefined;
    const keys = /,\s*$/.test(before) ? await mapKeyItems(cursor, calls[0], false, context) : [];
    return offering(
      keys,
      keywords,
      values ?? [],
      members.namespaces(),
      members.visible('variable'),
      members.visible('function'),
    );
  }
  const colons = /:+$/.exec(before)?.[0];
  if (colons && !before.startsWith('@')) return { start: offset - word.length - colons.length, items: pseudoItems() };
  return before === '' && around.isInBlock ? offering(propertyItems()) : undefined;
}
