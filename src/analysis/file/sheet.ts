import type { Edition } from '../../source/edition';
import { SourceFile, type Syntax } from '../../source/source-file';
import type { Embedded } from './embedded';
import { type Link, linksIn } from './links';
import { type Definition, type Extent, keyOf, type NameKind, type Outline } from './outline';
import { OutlineBuilder } from './outline-builder';
import { type Parsed, parseLeniently } from './parse-leniently';
import { readSkipped } from './read-skipped';
import { readStatements } from './read-statements';

/** `prelude` is the code that a bundler puts ahead of each entry file, and `builtin` describes a `sass:` module. */
export type SheetOrigin = 'file' | 'component' | 'prelude' | 'builtin';

/** What is worked out from one text, each part when it is first needed. */
interface Derived {
  links?: readonly Link[];
  parsed?: Parsed;
  outline?: Outline;
  lines?: SourceFile;
}

/** A stylesheet of a workspace: a file, or one `<style>` element of it. It stays the same object through edits. */
export class Sheet {
  private derived: Derived = {};
  /** Trees take far more memory than outlines, so they are kept for open files alone. */
  keepsTree = false;

  /** `path` is the file's identity, with symbolic links resolved, or the URI of a buffer that has no file. */
  constructor(
    readonly path: string,
    readonly origin: SheetOrigin,
    private contents: Embedded,
    private edition: Edition,
  ) {}

  get text(): string {
    return this.contents.text;
  }

  get syntax(): Syntax {
    return this.contents.syntax;
  }

  /** The part of the file that it takes up. */
  get extent(): Extent {
    return this.contents;
  }

  get isTemplate(): boolean {
    return this.contents.isTemplate;
  }

  get isPartial(): boolean {
    return this.origin === 'file' && this.path[this.path.lastIndexOf('/') + 1] === '_';
  }

  get links(): readonly Link[] {
    this.derived.links ??= this.syntax === 'css' ? [] : linksIn(this.text, this.syntax === 'indented');
    return this.derived.links;
  }

  get parsed(): Parsed {
    const parsed = this.derived.parsed ?? parseLeniently(this.text, this.syntax, this.edition);
    if (this.keepsTree) this.derived.parsed = parsed;
    return parsed;
  }

  get outline(): Outline {
    this.derived.outline ??= this.readOutline();
    return this.derived.outline;
  }

  get lines(): SourceFile {
    this.derived.lines ??= new SourceFile(this.contents.source);
    return this.derived.lines;
  }

  slice({ start, end }: Extent): string {
    return this.text.slice(start, end);
  }

  /** Says whether anything changed. */
  update(contents: Embedded, edition: Edition): boolean {
    if (contents.text === this.text && contents.syntax === this.syntax && edition === this.edition) return false;
    this.contents = contents;
    this.edition = edition;
    this.derived = {};
    return true;
  }

  /** Parses the sheet only if its text has what looks like such a definition. */
  globalsNamed(name: GlobalName): readonly Definition[] {
    if (this.derived.outline === undefined && !name.looks.test(this.text)) return none;
    return this.outline.globals.get(name.key) ?? none;
  }

  private readOutline(): Outline {
    if (this.syntax === 'css') return new OutlineBuilder(this).outline;
    const { stylesheet } = this.parsed;
    try {
      const out = new OutlineBuilder(this);
      if (stylesheet !== undefined) {
        readStatements(stylesheet.children, out);
        return out.outline;
      }
    } catch (error) {
      // The deepest nesting may be too much for this thread's stack.
      if (!(error instanceof RangeError)) throw error;
    }
    const out = new OutlineBuilder(this);
    readSkipped({ start: 0, end: this.text.length }, out);
    return out.outline;
  }
}

const none: readonly Definition[] = [];

/** A name to be looked for in many sheets. */
export class GlobalName {
  readonly key: string;
  private pattern: RegExp | undefined = undefined;

  constructor(
    readonly kind: NameKind,
    readonly name: string,
  ) {
    this.key = keyOf(kind, name);
  }

  get looks(): RegExp {
    this.pattern ??= new RegExp(
      `${spellingsOf(this.name)}${this.kind === 'variable' ? String.raw`\s*[:/]` : String.raw`(?![\w-])`}`,
    );
    return this.pattern;
  }
}

/** The source of a pattern for `name` with either `-` or `_`. */
export function spellingsOf(name: string): string {
  return name.replace(/[^\w-]/g, '\\$&').replace(/[-_]/g, '[-_]');
}
