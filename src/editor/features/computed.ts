// Swatches and inlay hints.
import type {
  ColorInformation,
  ColorPresentation,
  ColorPresentationParams,
  DocumentColorParams,
  InlayHint,
  InlayHintParams,
} from 'vscode-languageserver/node';
import { nodesIn } from '../../syntax/tree/walk';
import { SassColor } from '../../value/color/color';
import { hslSpace, rgbSpace } from '../../value/color/space';
import { offsetAt, positionAt, rangeOf } from '../project';
import type { Context } from './context';

const maxHintLength = 48;

export async function documentColors(
  { textDocument }: DocumentColorParams,
  { project, surveyor }: Context,
): Promise<ColorInformation[]> {
  const found: ColorInformation[] = [];
  for (const sheet of project.sheetsAt(textDocument.uri)) {
    const computed = (await surveyor.of(sheet)).colors;
    const { stylesheet } = sheet.parsed;
    const literals = (stylesheet ? nodesIn(stylesheet) : []).flatMap((node) => {
      if (node.kind !== 'color') return [];
      const [red, green, blue] = [0, 1, 2].map((index) => (node.value.channel(index) ?? 0) / 255);
      return { start: node.span.start, end: node.span.end, color: { red, green, blue, alpha: node.value.alpha ?? 1 } };
    });
    for (const each of [...computed, ...literals].sort((a, b) => a.start - b.start))
      found.push({ range: rangeOf(sheet, each), color: each.color });
  }
  return found;
}

export function colorPresentations({
  color: { red, green, blue, alpha },
  range,
}: ColorPresentationParams): ColorPresentation[] {
  const bytes = [red, green, blue, ...(alpha < 1 ? [alpha] : [])].map((each) => Math.round(255 * each));
  const hsl = SassColor.of(rgbSpace, bytes[0], bytes[1], bytes[2], 1).toSpace(hslSpace);
  const [hue, saturation, lightness] = [0, 1, 2].map((index) => Math.round(hsl.channel(index) ?? 0));
  const [suffix, last] = alpha < 1 ? ['a', `, ${Number(alpha.toFixed(2))}`] : ['', ''];
  const labels = [
    `#${bytes.map((each) => each.toString(16).padStart(2, '0')).join('')}`,
    `rgb${suffix}(${bytes.slice(0, 3).join(', ')}${last})`,
    `hsl${suffix}(${hue}, ${saturation}%, ${lightness}%${last})`,
  ];
  return labels.map((label) => ({ label, textEdit: { range, newText: label } }));
}

export async function inlayHints(
  { textDocument, range }: InlayHintParams,
  { project, surveyor }: Context,
): Promise<InlayHint[]> {
  const hints: InlayHint[] = [];
  const withoutSpaces = (text: string): string => text.replace(/[\s"'()]|(?<!\d)0(?=\.)/g, '').toLowerCase();
  for (const sheet of project.sheetsAt(textDocument.uri)) {
    for (const { start, end, text } of (await surveyor.of(sheet)).values) {
      const isInRange = offsetAt(sheet, range.start) <= end && end <= offsetAt(sheet, range.end);
      if (!isInRange || withoutSpaces(text) === withoutSpaces(sheet.slice({ start, end }))) continue;
      const rounded = text.replace(/\d+\.\d{5,}/g, (number) => String(Number(Number(number).toPrecision(4))));
      const short = rounded.length > maxHintLength ? `${rounded.slice(0, maxHintLength)}…` : rounded;
      const label = `${rounded === text ? '=' : '≈'} ${short}`;
      hints.push({
        position: positionAt(sheet, end),
        label,
        tooltip: short === text ? undefined : text,
        paddingLeft: true,
      });
    }
  }
  return hints;
}
