import { type SerializeOptions, serialize } from '../css/serialize';
import { HostCallable } from '../evaluate/calls/callable';
import { forgetResults } from '../evaluate/calls/memo';
import { evaluateEntry, rootMember } from '../evaluate/entry';
import { Evaluation } from '../evaluate/evaluation';
import { withPlace } from '../evaluate/frame';
import type { Host } from '../evaluate/host';
import { type Builtins, Library } from '../evaluate/library';
import { Locator } from '../evaluate/locator';
import { DeprecationPolicy, OptionsError } from '../evaluate/messages/deprecation-policy';
import { MessageLog } from '../evaluate/messages/message-log';
import { normalizeName } from '../evaluate/modules/members';
import { combineCss } from '../evaluate/output/combine';
import { Profiler } from '../extras/profile/profiler';
import { exportVariables, instrumentsFor, urlPolicyFor } from '../extras/requested';
import { UrlRewriter } from '../extras/url-rewriter';
import type { LoadedStylesheet } from '../load/loaded-stylesheet';
import { Loader } from '../load/loader';
import type { Platform } from '../load/platform';
import type { Cache } from '../reuse/cache';
import { Recording } from '../reuse/recording';
import { isRemoved } from '../source/deprecations';
import type { Edition } from '../source/edition';
import { SassError } from '../source/errors';
import type { Span } from '../source/span';
import { schemeOf } from '../source/url';
import type { CompileRequest, CompileResult, CompileSuccess } from './request';

const trifleLength = 1000;

/** What a compiler lends to each of its jobs. */
export interface JobContext {
  readonly builtins: Builtins;
  readonly cache: Cache | undefined;
  readonly platform: Platform;
  readonly remembersCalls: boolean;
}

/** One request, from loading its entry file to writing its CSS. */
export class CompileJob {
  private readonly edition: Edition;
  private readonly loader: Loader;
  private readonly locator = new Locator();
  private readonly log: MessageLog;
  private readonly profiler: Profiler | undefined;

  constructor(
    private readonly request: CompileRequest,
    private readonly host: Host,
    private readonly context: JobContext,
  ) {
    this.edition = request.edition ?? 1;
    this.loader = new Loader(request, host, context.cache?.loads, context.platform);
    this.profiler = request.profile ? new Profiler(context.platform) : undefined;
    this.profiler?.watchLoads(this.loader);
    const policy = new DeprecationPolicy(request, this.edition);
    this.log = new MessageLog(host, request, policy, this.locator);
    for (const complaint of policy.complaints) this.log.reportUnplaced(complaint);
  }

  run(): CompileResult {
    const result = this.attempt();
    return this.profiler === undefined ? result : { ...result, profile: this.profiler.finish() };
  }

  private attempt(): CompileResult {
    try {
      return this.compile();
    } catch (error) {
      if (!(error instanceof SassError)) throw error;
      error.trace ??= [{ span: error.span, member: rootMember }];
      return { error: this.withHint(this.locator.locateError(error)), loadedUrls: this.loader.loadedUrls };
    }
  }

  private compile(): CompileSuccess {
    const { request, host, loader, locator, log } = this;
    const { cache, remembersCalls } = this.context;
    const profile = cache?.profileFor(request, () => this.createLibrary());
    const library = profile?.library ?? this.createLibrary();
    const entry = loader.loadEntry(request.input);
    this.checkEntryUrl(entry);
    const run = new Evaluation({
      entry,
      host,
      loader,
      library,
      log,
      locator,
      remembersCalls,
      programs: (request.tracesUrls ? cache?.tracingPrograms : cache?.programs) ?? new Map(),
      instruments: instrumentsFor(request, this.profiler),
      tracksOrigins: request.sourceMap === true,
    });
    const recording = cache && profile && !isTrifle(entry) ? new Recording(run, cache, profile.homes) : undefined;
    try {
      const evaluated = evaluateEntry(run);
      const { nodes, extended } = this.stage('@extend', () => combineCss(evaluated.css, cache?.extensions));
      log.summarize();
      const variablesJson = exportVariables(evaluated.env, request, host);
      const locate = (span: Span): Span => locator.locate(span);
      const options: SerializeOptions = {
        style: request.style ?? 'expanded',
        charset: request.charset === true,
        edition: this.edition,
        extended,
        sourceMap: request.sourceMap === true,
        includeSources: request.sourceMapIncludeSources === true,
        sourceMapUrl: (url) => loader.sourceMapUrl(url),
        locate,
        asciiOnly: request.asciiOnly === true,
        urls: request.tracesUrls ? new UrlRewriter(urlPolicyFor(request, host, loader.paths), locate) : undefined,
        cache: recording?.sharesCss ? cache?.output : undefined,
      };
      const { css, parts, sourceMap } = this.stage('writing CSS', () => serialize(nodes, options));
      this.profiler?.countCss(nodes, options);
      return { css, cssParts: parts, sourceMap, variablesJson, loadedUrls: loader.loadedUrls };
    } catch (error) {
      throw withPlace(error, entry.stylesheet.span.subspan(0, 0));
    } finally {
      recording?.finish();
      forgetResults(run);
    }
  }

  private stage<Result>(name: string, work: () => Result): Result {
    return this.profiler === undefined ? work() : this.profiler.runStage(name, work);
  }

  private createLibrary(): Library {
    const byName = (signatures: readonly string[] = []): Map<string, HostCallable> =>
      new Map(
        signatures.map((signature) => new HostCallable(signature)).map((each) => [normalizeName(each.name), each]),
      );
    return new Library(this.context.builtins, {
      function: byName(this.request.functions),
      mixin: byName(this.request.mixins),
    });
  }

  private checkEntryUrl({ url }: LoadedStylesheet): void {
    if (url === undefined || schemeOf(url) !== '') return;
    const id = 'compile-string-relative-url';
    if (isRemoved(id, this.edition))
      throw new OptionsError(`The URL of a string to compile must be absolute, but is ${url}.`);
    const message = `Giving a string to compile a relative URL (${url}) is deprecated, and an error in Sass 2.`;
    this.log.reportUnplaced({ type: 'deprecation', deprecation: id, message });
  }

  /** Points out the way to keep a library that edition 2 breaks. */
  private withHint(error: SassError): SassError {
    if ((this.request.dependencyEdition ?? this.edition) !== 2 || error.details.hint !== undefined) return error;
    if (!error.trace?.some(({ span }) => this.loader.isDependency(span.file.url ?? ''))) return error;
    const hint = 'This error comes from a dependency. If it was written for Sass 1, --dependency-edition 1 may help.';
    const hinted = new SassError(error.message, error.span, { ...error.details, hint });
    hinted.trace = error.trace;
    return hinted;
  }
}

/** A short stylesheet without at-rules has no loads and no loops, so running it again costs less than recording it. */
function isTrifle({ stylesheet }: LoadedStylesheet): boolean {
  const { text } = stylesheet.span.file;
  return text.length <= trifleLength && !text.includes('@');
}
