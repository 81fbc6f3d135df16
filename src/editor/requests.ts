// The requests that are served, and how the client is told of them.
import {
  type ClientCapabilities,
  CodeActionKind,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node';
import { compileCommand } from './compile-command';
import { completion } from './features/completion';
import { colorPresentations, documentColors, inlayHints } from './features/computed';
import type { Context } from './features/context';
import { foldingRanges } from './features/folding';
import { hover } from './features/hover';
import { definition, highlights, links, references } from './features/navigation';
import { prepareRename, rename } from './features/rename';
import { signatureHelp } from './features/signature-help';
import { documentSymbols, workspaceSymbols } from './features/symbols';
import { codeActions, fixAllKind } from './fixes/code-actions';

export interface Request {
  readonly answer: (params: never, context: Context) => unknown;
  /** The fields without which it makes no sense. */
  readonly needs: readonly string[];
  /** Whether it must see every change on the disk, however long looking takes. */
  readonly isThorough?: boolean;
}

const document = ['textDocument.uri'];
const cursor = [...document, 'position.line', 'position.character'];
const range = [...document, 'range.start.line', 'range.end.line'];

export const requests: ReadonlyMap<string, Request> = new Map(
  Object.entries({
    'textDocument/completion': { answer: completion, needs: cursor },
    'textDocument/signatureHelp': { answer: signatureHelp, needs: cursor },
    'textDocument/hover': { answer: hover, needs: cursor },
    'textDocument/definition': { answer: definition, needs: cursor },
    'textDocument/references': { answer: references, needs: cursor, isThorough: true },
    'textDocument/documentHighlight': { answer: highlights, needs: cursor },
    'textDocument/prepareRename': { answer: prepareRename, needs: cursor },
    'textDocument/rename': { answer: rename, needs: [...cursor, 'newName'], isThorough: true },
    'textDocument/documentSymbol': { answer: documentSymbols, needs: document },
    'textDocument/documentLink': { answer: links, needs: document },
    'textDocument/foldingRange': { answer: foldingRanges, needs: document },
    'textDocument/documentColor': { answer: documentColors, needs: document },
    'textDocument/colorPresentation': { answer: colorPresentations, needs: [...range, 'color.red'] },
    'textDocument/inlayHint': { answer: inlayHints, needs: range },
    'textDocument/codeAction': { answer: codeActions, needs: range },
    'workspace/symbol': { answer: workspaceSymbols, needs: ['query'] },
  }),
);

export function capabilitiesFor({ textDocument }: ClientCapabilities): ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    completionProvider: { triggerCharacters: ['$', '.', '@', '%', '"', "'", '/', ':'] },
    signatureHelpProvider: { triggerCharacters: ['(', ','] },
    hoverProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    renameProvider: textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    documentSymbolProvider: true,
    documentLinkProvider: { resolveProvider: false },
    foldingRangeProvider: true,
    colorProvider: true,
    inlayHintProvider: true,
    codeActionProvider: textDocument?.codeAction?.codeActionLiteralSupport
      ? { codeActionKinds: [CodeActionKind.QuickFix, fixAllKind] }
      : true,
    workspaceSymbolProvider: true,
    executeCommandProvider: { commands: [compileCommand] },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}
