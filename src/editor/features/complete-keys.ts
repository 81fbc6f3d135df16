import { type CompletionItem, CompletionItemKind } from 'vscode-languageserver/node';
import type { Cursor } from '../project';
import type { Context } from './context';
import type { OpenCall } from './surroundings';

/** Also fits the helpers that projects write, such as `map-deep-get`. */
const takesKeys = /(?:^|-)(?:get|has-key|set|remove)$/;

/** The keys that the map in the first argument of `call` has when the statement runs. */
export async function mapKeyItems(
  { sheet, offset }: Cursor,
  call: OpenCall | undefined,
  isInString: boolean,
  { project, prober, signal }: Context,
): Promise<CompletionItem[]> {
  if (call?.callee === undefined || !takesKeys.test(call.callee.name) || call.arguments.length < 2) return [];
  // `map.remove()` takes several keys of one map, and the others a path through nested maps.
  const given = call.arguments.slice(0, /^(?:map-)?remove$/.test(call.callee.name) ? 1 : -1);
  const args = given
    .map((each) =>
      sheet
        .slice(each)
        .replace(/^\s*\$(?:map|key)\s*:/, '')
        .trim(),
    )
    .join(', ');
  const inside = sheet.outline.occurrences.filter(
    ({ start }) => start >= given[0].start && start < given[given.length - 1].end,
  );
  const areGlobal = inside.every((each) => project.names.definitionsOf(each).every(({ level }) => level === 'global'));
  const items = new Map<string, CompletionItem>();
  for (const { fields } of await prober.reportsBefore(sheet, offset, 'keys', args, areGlobal, signal)) {
    for (let index = 0; index + 1 < fields.length; index += 2) {
      const label = isInString ? fields[index].replace(/^["']|["']$/g, '') : fields[index];
      items.set(label, {
        label,
        kind: CompletionItemKind.EnumMember,
        detail: fields[index + 1],
        sortText: `0${String(index).padStart(6, '0')}`,
      });
    }
  }
  return [...items.values()];
}
