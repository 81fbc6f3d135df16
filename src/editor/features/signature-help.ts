import type { SignatureHelp, SignatureInformation, TextDocumentPositionParams } from 'vscode-languageserver/node';
import type { Definition } from '../../analysis/file/outline';
import { memberName } from '../../syntax/member-names';
import type { Context } from './context';
import { documentationOf, markupOf, parameterLabelsOf } from './documentation';
import { effectiveDefinitionsOf } from './navigation';
import { surroundingsOf } from './surroundings';

export async function signatureHelp(
  params: TextDocumentPositionParams,
  { project, client }: Context,
): Promise<SignatureHelp | null> {
  const cursor = project.cursorAt(params);
  const support = client.textDocument?.signatureHelp?.signatureInformation;
  for (const { callee, arguments: given } of cursor ? surroundingsOf(cursor).calls : []) {
    const definitions = callee ? await effectiveDefinitionsOf(callee, project) : [];
    if (callee === undefined || definitions.length === 0) continue;
    const keyword = /^\s*\$([^\s:]+)\s*:/.exec(callee.sheet.slice(given[given.length - 1]))?.[1];
    const activeIn = ({ callable }: Definition): number => {
      const { parameters = [], rest } = callable ?? {};
      const index = keyword ? parameters.findIndex(({ name }) => name === memberName(keyword)) : given.length - 1;
      return index < 0 || (rest && index > parameters.length) ? parameters.length : index;
    };
    const signatures = definitions.map((definition): SignatureInformation => {
      const { sections, parameters: about } = documentationOf(definition);
      const labels = parameterLabelsOf(definition);
      const opening = `${callee.sheet.slice(callee)}(`;
      const parameters = labels.map((label, index) => {
        const start = opening.length + labels.slice(0, index).reduce((sum, each) => sum + each.length + ', '.length, 0);
        return {
          label: support?.parameterInformation?.labelOffsetSupport
            ? ([start, start + label.length] as [number, number])
            : label,
          documentation: about.get(memberName(/[^$:.\s]+/.exec(label)?.[0] ?? '')),
        };
      });
      const documentation = sections.length > 0 ? markupOf(sections, support?.documentationFormat) : undefined;
      return { label: `${opening}${labels.join(', ')})`, documentation, parameters };
    });
    const activeSignature = Math.max(
      0,
      definitions.findIndex((each) => activeIn(each) < parameterLabelsOf(each).length),
    );
    return { signatures, activeSignature, activeParameter: activeIn(definitions[activeSignature]) };
  }
  return null;
}
