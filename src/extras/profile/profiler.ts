import type { CssNode } from '../../css/nodes';
import type { WriterOptions } from '../../css/writer';
import type { Body } from '../../evaluate/calls/body';
import type { Step } from '../../evaluate/frame';
import type { LoadedStylesheet } from '../../load/loaded-stylesheet';
import type { Loader } from '../../load/loader';
import type { Platform } from '../../load/platform';
import type { SourceFile } from '../../source/source-file';
import { Span } from '../../source/span';
import { CallTree, Subject } from './call-tree';
import { summarize, toCpuProfile } from './formats';
import { measureCss } from './measuring-writer';

export interface Profile {
  /** The text of a `.cpuprofile` file. */
  readonly cpuProfile: string;
  /** Two short tables, for a terminal. */
  readonly summary: string;
}

/** Measures one compilation in the user's terms: files, mixins and functions. */
export class Profiler {
  private readonly tree: CallTree;
  /** By the span of a definition, by file, or by the name of a stage. */
  private readonly subjects = new Map<Span | SourceFile | string, Subject>();
  private readonly mixins = new Map<SourceFile, Set<Span>>();

  constructor(private readonly platform: Platform) {
    this.tree = new CallTree(platform.now);
  }

  wrapBody({ name, span, scope, isContent }: Body, step: Step): Step {
    const { kind } = scope.layout;
    const subject = this.subjectFor(span, isContent ? '@content' : `@${kind} ${name}`, span);
    if (kind === 'mixin') this.mixins.set(span.file, (this.mixins.get(span.file) ?? new Set<Span>()).add(span));
    return (frame) => this.tree.call(subject, step, frame);
  }

  runFile({ stylesheet }: LoadedStylesheet, run: () => void): void {
    this.tree.call(this.subjectOfFile(stylesheet.span), run, undefined);
  }

  /** Counts what `loader` does as a stage. Its methods are wrapped so that no other compilation checks for this. */
  watchLoads(loader: Loader): void {
    const [load, loadEntry] = [loader.load.bind(loader), loader.loadEntry.bind(loader)];
    loader.load = (...given) => this.runStage('reading and parsing', () => load(...given));
    loader.loadEntry = (input) => this.runStage('reading and parsing', () => loadEntry(input));
  }

  /** Runs a part of the compilation that is not Sass code. */
  runStage<Result>(name: string, work: () => Result): Result {
    return this.tree.call(this.subjectFor(name, `(${name})`), work, undefined);
  }

  /** Charges each part of the CSS to the mixin, or else the file, in which it is written. */
  countCss(nodes: readonly CssNode[], options: WriterOptions): void {
    const owners = new Map<Span, Subject>();
    measureCss(nodes, options, ({ span }, bytes) => {
      const owner = owners.get(span) ?? this.ownerOf(options.locate?.(span) ?? span);
      owners.set(span, owner);
      owner.cssBytes += bytes;
    });
  }

  finish(): Profile {
    const summary = summarize([...this.subjects.values()], this.tree.duration, this.platform.paths);
    return { cpuProfile: toCpuProfile(this.tree), summary };
  }

  private ownerOf(span: Span): Subject {
    const around = [...(this.mixins.get(span.file) ?? [])].find(
      ({ start, end }) => start <= span.start && span.end <= end,
    );
    return around === undefined ? this.subjectOfFile(span) : (this.subjects.get(around) as Subject);
  }

  private subjectOfFile(span: Span): Subject {
    const { file } = span;
    const path = file.url === undefined ? 'stdin' : this.platform.paths.prettyUrl(file.url);
    return this.subjectFor(file, path.replace(/^.*[\\/]/, ''), new Span(file, 0, 0));
  }

  private subjectFor(key: Span | SourceFile | string, name: string, span?: Span): Subject {
    const subject = this.subjects.get(key) ?? new Subject(name, span);
    this.subjects.set(key, subject);
    return subject;
  }
}
