import type { Statement } from '../../syntax/tree/statements';
import { prepareWithoutSlash } from '../expressions/slash';
import type { Step } from '../frame';
import type { Scope } from '../scope';
import { prepareAtRoot } from './at-root';
import { prepareAtRule } from './at-rule';
import { prepareComment } from './comment';
import { prepareDeclaration } from './declaration';
import { prepareDefinition } from './definition';
import { prepareExtend } from './extend';
import { prepareForward } from './forward';
import { prepareIf } from './if';
import { prepareImport } from './import';
import { prepareContent, prepareInclude } from './include';
import { prepareEach, prepareFor, prepareWhile } from './loops';
import { prepareMedia } from './media';
import { prepareMessage } from './message';
import { prepareStyleRule } from './style-rule';
import { prepareSupports } from './supports';
import { prepareUse } from './use';
import { prepareVariableDeclaration } from './variable';

/** Turns a statement into the code that runs it. The statements of a scope must be prepared in order. */
export function prepareStatement(statement: Statement, scope: Scope): Step {
  switch (statement.kind) {
    case 'declaration':
      return prepareDeclaration(statement, scope);
    case 'variable-declaration':
      return prepareVariableDeclaration(statement, scope);
    case 'style-rule':
      return prepareStyleRule(statement, scope);
    case 'include':
      return prepareInclude(statement, scope);
    case 'if':
      return prepareIf(statement, scope);
    case 'return':
      return prepareWithoutSlash(statement.value, scope);
    case 'function':
    case 'mixin':
      return prepareDefinition(statement, scope);
    case 'use':
      return prepareUse(statement, scope);
    case 'forward':
      return prepareForward(statement, scope);
    case 'each':
      return prepareEach(statement, scope);
    case 'for':
      return prepareFor(statement, scope);
    case 'while':
      return prepareWhile(statement, scope);
    case 'content':
      return prepareContent(statement, scope);
    case 'media':
      return prepareMedia(statement, scope);
    case 'comment':
      return prepareComment(statement, scope);
    case 'at-rule':
      return prepareAtRule(statement, scope);
    case 'at-root':
      return prepareAtRoot(statement, scope);
    case 'supports':
      return prepareSupports(statement, scope);
    case 'extend':
      return prepareExtend(statement, scope);
    case 'import':
      return prepareImport(statement, scope);
    case 'debug':
    case 'warn':
    case 'error':
      return prepareMessage(statement, scope);
  }
}
