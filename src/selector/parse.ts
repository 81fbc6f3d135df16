import * as Char from '../source/characters';
import { type DeprecationId, isRemoved } from '../source/deprecations';
import type { Edition } from '../source/edition';
import { SassError } from '../source/errors';
import { Scanner } from '../source/scanner';
import type { SourceFile } from '../source/source-file';
import { Span } from '../source/span';
import { ComplexSelector } from './complex-selector';
import { type Combinators, CompoundSelector } from './compound-selector';
import { parseAttribute } from './parse-attribute';
import { parseNth } from './parse-nth';
import { PseudoSelector } from './pseudo-selector';
import { SelectorList } from './selector-list';
import { elementSelector, prefixedSelector, type SimpleSelector } from './simple-selector';

export interface SelectorParseOptions {
  /** True by default. */
  readonly allowParent?: boolean;
  readonly plainCss?: boolean;
  /** 1 by default. */
  readonly edition?: Edition;
  readonly deprecate?: (id: DeprecationId, message: string, span: Span) => void;
  /** Finds a span of the parsed text in the stylesheet. It applies to errors and deprecations, not to the tree. */
  readonly mapSpan?: (span: Span) => Span;
}

/** Parses the whole of `file`. Throws `SassError`, or `ScriptError` if the list is too large. */
export function parseSelectorList(file: SourceFile, options: SelectorParseOptions = {}): SelectorList {
  const className = loneClass.exec(file.text)?.[0];
  if (className !== undefined) return listOfClass(className, new Span(file, 0, className.length));
  const parser = new SelectorParser(file, options);
  try {
    return parser.finish(parser.list('top'));
  } catch (error) {
    if (!(error instanceof SassError) || options.mapSpan === undefined) throw error;
    throw new SassError(error.message, options.mapSpan(error.span), error.details);
  }
}

/** Frameworks generate thousands of these, mostly before V8 has optimised the parser. */
const loneClass = /^\.[a-zA-Z_][\w-]*(?=[ \n]*$)/;

function listOfClass(text: string, span: Span): SelectorList {
  const compound = new CompoundSelector([prefixedSelector('class', text, span)], '', span);
  return new SelectorList([new ComplexSelector('', [compound], false, span)]);
}

/** Parses the whole of `file` as one compound selector. */
export function parseCompoundSelector(file: SourceFile, options: SelectorParseOptions = {}): readonly SimpleSelector[] {
  const parser = new SelectorParser(file, options);
  return parser.finish(parser.simples());
}

/** Where a list stands, which decides in edition 2 whether it may start or end with a combinator. */
type Place = 'top' | 'has' | 'argument';

class SelectorParser extends Scanner {
  private readonly isStrict: boolean;

  constructor(
    file: SourceFile,
    private readonly options: SelectorParseOptions,
  ) {
    super(file);
    this.isStrict = isRemoved('bogus-combinators', options.edition ?? 1);
  }

  finish<Result>(result: Result): Result {
    if (!this.isDone) this.fail('expected selector.');
    return result;
  }

  /** Most calls find nothing to skip. */
  override whitespace(): void {
    if (this.position >= this.text.length) return;
    const next = this.text.charCodeAt(this.position);
    if (next <= Char.SPACE || next === Char.SLASH) super.whitespace();
  }

  list(place: Place): SelectorList {
    let previousStart = this.position;
    this.whitespace();
    const complexes = [this.complex(place, false)];
    while (this.scanChar(Char.COMMA)) {
      this.whitespace();
      if (this.peek() === Char.COMMA) continue;
      if (this.isDone) break;
      const lineBreak = this.hasLineBreakSince(previousStart);
      previousStart = this.position;
      complexes.push(this.complex(place, lineBreak));
    }
    return new SelectorList(complexes);
  }

  private hasLineBreakSince(start: number): boolean {
    for (let at = this.position - 1; at >= start; at--) {
      const code = this.text.charCodeAt(at);
      if (code === Char.LF || code === Char.CR) return true;
    }
    return false;
  }

  /** Also skips the whitespace after it. */
  private complex(place: Place, lineBreak: boolean): ComplexSelector {
    const start = this.position;
    const leading = this.isStrict && place === 'argument' ? '' : this.combinators();
    let end = this.position;
    this.whitespace();
    const compounds: CompoundSelector[] = [];
    while (this.looksAtCompound()) {
      const compoundStart = this.position;
      const isAdjacent = compoundStart === end && compounds.at(-1)?.combinators === '';
      const simples = this.simples();
      if (this.peek() === Char.AMPERSAND) this.fail('"&" may only used at the beginning of a compound selector.');
      if (isAdjacent) this.deprecateAdjacent(compounds[compounds.length - 1], simples);
      const combinators = this.combinators();
      end = this.position;
      compounds.push(new CompoundSelector(simples, combinators, this.spanFrom(compoundStart)));
      this.whitespace();
    }

    const endsInCombinator = compounds.length === 0 || compounds[compounds.length - 1].combinators !== '';
    if (endsInCombinator && (end === start || this.options.plainCss || (this.isStrict && place !== 'top'))) {
      this.fail('expected selector.');
    }
    const span = compounds.length === 1 && leading === '' ? compounds[0].span : new Span(this.file, start, end);
    return new ComplexSelector(leading, compounds, lineBreak, span);
  }

  /** Stops right after the last one. */
  private combinators(): Combinators {
    let combinators = '';
    while (combinators === '' || !this.isStrict) {
      const end = this.position;
      if (end === this.text.length) break;
      this.whitespace();
      const next = this.peek();
      if (next !== Char.GREATER && next !== Char.PLUS && next !== Char.TILDE) {
        this.position = end;
        break;
      }
      combinators += this.text[this.position++];
    }
    return combinators;
  }

  private deprecateAdjacent(previous: CompoundSelector, simples: readonly SimpleSelector[]): void {
    const span = this.spanFrom(previous.span.start);
    const suggestion = `${previous.text} ${simples.map((simple) => simple.text).join('')}`;
    this.options.deprecate?.(
      'adjacent-compounds',
      `These are two compound selectors, which CSS needs whitespace between.\n\nSuggestion: ${suggestion}`,
      this.options.mapSpan?.(span) ?? span,
    );
  }

  private looksAtCompound(): boolean {
    const next = this.peek();
    return startsSimple(next) || next === Char.AMPERSAND || next === Char.PIPE || this.looksAtIdentifier();
  }

  simples(): SimpleSelector[] {
    const simples = [this.simple()];
    for (let next = this.peek(); ; next = this.peek()) {
      if (!startsSimple(next) && !(next === Char.AMPERSAND && this.options.plainCss)) return simples;
      simples.push(this.simple());
    }
  }

  private simple(): SimpleSelector {
    switch (this.peek()) {
      case Char.DOT:
        return this.prefixed('class');
      case Char.COLON:
        return this.pseudo();
      case Char.AMPERSAND:
        return this.parent();
      case Char.OPEN_BRACKET:
        return parseAttribute(this);
      case Char.HASH:
        return this.prefixed('id');
      case Char.PERCENT: {
        const placeholder = this.prefixed('placeholder');
        if (this.options.plainCss) this.failAt("Placeholder selectors aren't allowed in plain CSS.", placeholder.span);
        return placeholder;
      }
      default:
        return this.element();
    }
  }

  private prefixed(kind: 'class' | 'id' | 'placeholder'): SimpleSelector {
    const start = this.position++;
    const text = Char.isNameStart(this.peek()) ? this.nameCharacters(start) : this.text[start] + this.identifier();
    return prefixedSelector(kind, text, this.spanFrom(start));
  }

  private parent(): SimpleSelector {
    const start = this.position++;
    const text = this.nameCharacters(start);
    const span = this.spanFrom(start);
    if (this.options.plainCss && text !== '&') this.failAt("Parent selectors can't have suffixes in plain CSS.", span);
    if (this.options.allowParent === false) this.failAt("Parent selectors aren't allowed here.", span);
    return prefixedSelector('parent', text, span);
  }

  private element(): SimpleSelector {
    const start = this.position;
    const first = this.peek() === Char.PIPE ? '' : this.nameOrStar();
    if (!this.scanChar(Char.PIPE)) return elementSelector(first, undefined, this.spanFrom(start));
    return elementSelector(this.nameOrStar(), first, this.spanFrom(start));
  }

  private nameOrStar(): string {
    return this.scanChar(Char.STAR) ? '*' : this.identifier();
  }

  private pseudo(): PseudoSelector {
    const start = this.position++;
    const hasTwoColons = this.scanChar(Char.COLON);
    const name = this.identifier();
    let argument: string | undefined;
    let selector: SelectorList | undefined;
    if (this.scanChar(Char.OPEN_PAREN)) {
      this.enter();
      this.whitespace();
      const baseName = Char.unvendor(name);
      if (hasTwoColons ? baseName === 'slotted' : takesSelector(baseName)) {
        selector = this.list(name === 'has' ? 'has' : 'argument');
      } else if (hasTwoColons) {
        argument = this.declarationValue(true);
      } else if (baseName === 'nth-child' || baseName === 'nth-last-child') {
        argument = parseNth(this);
        if (this.scanOf()) {
          argument += ' of';
          selector = this.list('argument');
        }
      } else {
        argument = this.declarationValue(true).trimEnd();
      }
      this.expectChar(Char.CLOSE_PAREN);
      this.leave();
    }
    return new PseudoSelector(name, hasTwoColons, argument, selector, this.spanFrom(start));
  }

  private scanOf(): boolean {
    this.whitespace();
    if (!Char.isWhitespace(this.peekAt(-1)) || this.peek() === Char.CLOSE_PAREN) return false;
    this.expectIdentifier('of');
    this.whitespace();
    return true;
  }
}

/** Whether the character starts a simple selector that may follow another. */
function startsSimple(code: number): boolean {
  return (
    code === Char.DOT ||
    code === Char.COLON ||
    code === Char.OPEN_BRACKET ||
    code === Char.HASH ||
    code === Char.PERCENT ||
    code === Char.STAR
  );
}

function takesSelector(pseudoClass: string): boolean {
  switch (pseudoClass) {
    case 'not':
    case 'is':
    case 'matches':
    case 'where':
    case 'current':
    case 'any':
    case 'has':
    case 'host':
    case 'host-context':
      return true;
    default:
      return false;
  }
}
