import type { DeprecationId } from '../../source/deprecations';
import { SassError } from '../../source/errors';
import { SourceFile } from '../../source/source-file';
import { Span } from '../../source/span';
import { InterpolationMap } from '../../syntax/interpolation-map';
import type { Interpolation } from '../../syntax/tree/interpolation';
import type { ParseWarning } from '../../syntax/tree/stylesheet';
import type { Frame } from '../frame';
import type { Scope } from '../scope';
import { joinParts, type Parts, prepareParts } from './interpolation';

/** What an interpolation evaluated to, when that is parsed again. It knows the way back to the stylesheet. */
export class EvaluatedText extends SourceFile {
  constructor(
    text: string,
    private readonly interpolation: Interpolation,
    private readonly offsets: readonly number[],
  ) {
    super(text);
  }

  toSource(span: Span): Span {
    return new InterpolationMap(this.interpolation, this.offsets).mapSpan(span);
  }

  /** The error may also show the evaluated text, so it is given a copy that stays where it is. */
  errorInSource({ message, span, details }: SassError): SassError {
    const inCopy = new Span(new SourceFile(this.text), span.start, span.end);
    return new InterpolationMap(this.interpolation, this.offsets).mapError(new SassError(message, inCopy, details));
  }
}

export type Deprecate = (id: DeprecationId, message: string, span: Span) => void;

interface Parsed<Result> {
  readonly result: Result;
  readonly warnings: readonly ParseWarning[] | undefined;
}

/** How many different texts one interpolation remembers the parse of. */
const maxRemembered = 64;
const noOffsets: readonly number[] = [];

/** Text such as a selector or media query, which is parsed after evaluation, and only once if it stays the same. */
export class ParsedText<Result> {
  private readonly parts: Parts | undefined;
  private constant: Parsed<Result> | undefined = undefined;
  private remembered: Map<string, Parsed<Result>> | undefined = undefined;

  constructor(
    private readonly interpolation: Interpolation,
    private readonly scope: Scope,
    private readonly parse: (file: SourceFile, scope: Scope, deprecate: Deprecate) => Result,
  ) {
    this.parts = interpolation.plain === undefined ? prepareParts(interpolation, scope, 'name') : undefined;
  }

  evaluate(frame: Frame): Result {
    const { result, warnings } = this.constant ?? this.parseEvaluated(frame);
    if (warnings !== undefined) {
      for (const warning of warnings) frame.run.warnAboutSelector(frame, this.scope.source, warning);
    }
    return result;
  }

  private parseEvaluated(frame: Frame): Parsed<Result> {
    if (this.parts === undefined) {
      this.constant = this.parseText(this.interpolation.plain as string, noOffsets);
      return this.constant;
    }
    const offsets: number[] = [];
    const text = joinParts(this.parts, this.interpolation, frame, offsets);
    this.remembered ??= new Map();
    let parsed = this.remembered.get(text);
    if (parsed === undefined) {
      parsed = this.parseText(text, offsets);
      if (this.remembered.size < maxRemembered) this.remembered.set(text, parsed);
    }
    return parsed;
  }

  private parseText(text: string, offsets: readonly number[]): Parsed<Result> {
    let warnings: ParseWarning[] | undefined;
    const file = new EvaluatedText(text, this.interpolation, offsets);
    const deprecate: Deprecate = (deprecation, message, span) => {
      warnings ??= [];
      warnings.push({ deprecation, message, span });
    };
    try {
      const result = this.parse(file, this.scope, deprecate);
      return { result, warnings };
    } catch (error) {
      throw error instanceof SassError && error.span.file === file ? file.errorInSource(error) : error;
    }
  }
}
