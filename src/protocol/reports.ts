// Results, warnings and spans as the host gets them.
import type { MessageInitShape } from '@bufbuild/protobuf';
import type { CompileResult } from '../compiler/request';
import type { SassError } from '../source/errors';
import type { DrawingOptions } from '../source/excerpt';
import {
  formatError,
  formatLogEvent,
  formatTrace,
  type LogMessage,
  spanContext,
  traceOf,
} from '../source/format-message';
import type { SourceFile } from '../source/source-file';
import type { Span } from '../source/span';
import type * as wire from './generated/embedded_sass_pb';
import { LogEventType } from './generated/embedded_sass_pb';

const logEventTypes = {
  warning: LogEventType.WARNING,
  deprecation: LogEventType.DEPRECATION_WARNING,
  debug: LogEventType.DEBUG,
} as const;

export type WireVariables = MessageInitShape<typeof wire.OutboundMessage_CompileResponse_VariableSchema>[];

export function responseToWire(
  result: CompileResult,
  style: DrawingOptions,
  variables?: WireVariables,
): MessageInitShape<typeof wire.OutboundMessage_CompileResponseSchema> {
  return {
    result: result.error
      ? { case: 'failure', value: failureToWire(result.error, style) }
      : {
          case: 'success',
          value: { css: result.css, sourceMap: result.sourceMap, variables, variablesJson: result.variablesJson },
        },
    loadedUrls: result.loadedUrls as string[],
    profile: result.profile,
  };
}

export function logEventToWire(
  event: LogMessage,
  style: DrawingOptions,
): MessageInitShape<typeof wire.OutboundMessage_LogEventSchema> {
  return {
    type: logEventTypes[event.type],
    message: event.message,
    span: event.span && spanToWire(event.span),
    stackTrace: event.trace && formatTrace(event.trace, style.paths),
    formatted: formatLogEvent(event, style),
    deprecationType: event.deprecation,
  };
}

function failureToWire(
  error: SassError,
  style: DrawingOptions,
): MessageInitShape<typeof wire.OutboundMessage_CompileResponse_CompileFailureSchema> {
  return {
    message: error.message,
    span: spanToWire(error.span),
    stackTrace: formatTrace(traceOf(error), style.paths),
    formatted: formatError(error, style),
  };
}

function spanToWire(span: Span): MessageInitShape<typeof wire.SourceSpanSchema> {
  return {
    text: span.text,
    start: locationToWire(span.file, span.start),
    end: locationToWire(span.file, span.end),
    url: span.file.url,
    context: spanContext(span),
  };
}

function locationToWire(
  file: SourceFile,
  offset: number,
): MessageInitShape<typeof wire.SourceSpan_SourceLocationSchema> {
  return { offset, line: file.lineAt(offset), column: file.columnAt(offset) };
}
