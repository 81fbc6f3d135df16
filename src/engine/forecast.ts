// A worker that waits for each answer of a bundler's importer leaves both threads idle most of the time. So it says
// which questions it is going to ask if the answers are those of earlier compilations, and turns to other work. The
// API asks them, in order, up to the first answer that differs, and sends the request again with the real answers.
// A forecast evaluates nothing and keeps nothing, so it cannot change a result.
import type { CompileRequest } from '../compiler/request';
import type { LoadCache } from '../load/load-cache';
import { type LoadPlan, planLoads } from '../load/load-graph';
import type { LoadedStylesheet } from '../load/loaded-stylesheet';
import { Loader } from '../load/loader';
import type { Platform } from '../load/platform';
import { type Answer, type Exchange, type Forecast, questionOf, urlKey } from '../protocol/exchanges';
import { SassError, ScriptError } from '../source/errors';
import { normalizeUrl } from '../source/url';
import type { Stylesheet } from '../syntax/tree/stylesheet';
import type { LocalHost } from './local-host';

/** Fewer questions are answered sooner than a request is sent again. */
const leastQuestions = 3;
/** `@import`s can multiply, and nothing interrupts a forecast. */
const mostVisits = 20_000;

const notMine: Answer = { kind: 'url', containingUrlUnused: true };
const plans = new WeakMap<Stylesheet, LoadPlan>();

/** Undefined if it is better to compile now. */
export function forecast(
  request: CompileRequest,
  host: LocalHost,
  cache: LoadCache | undefined,
  platform: Platform,
): Forecast | undefined {
  // A time limit covers the callbacks, so they have to happen within one job.
  if (cache === undefined || request.timeoutMs) return undefined;
  const walk = new Walk(new Loader({ ...request, hasGuesses: true }, host, cache, platform), host);
  host.guesser = (question, remembered) => walk.guess(question, remembered);
  try {
    walk.start(request);
  } catch (error) {
    // The compilation meets the same error, if the guesses were right.
    if (host.hasChannelThrown || !(error instanceof SassError || error instanceof ScriptError)) throw error;
  } finally {
    host.guesser = undefined;
    host.rewind();
  }
  const { guesses: expected, isBrokenOff: hasMore } = walk;
  return expected.length >= (hasMore ? 1 : leastQuestions) ? { expected, hasMore } : undefined;
}

/** Makes the loads that a compilation is sure to make unless it fails first, in the same order. */
class Walk {
  readonly guesses: Exchange[] = [];
  isBrokenOff = false;
  private readonly active = new Set<string | undefined>();
  private readonly modules = new Set<string | undefined>();
  private visits = 0;
  /** The URL of the load that is being made, as it is written. */
  private written = '';

  constructor(
    private readonly loader: Loader,
    private readonly host: LocalHost,
  ) {}

  start({ input }: CompileRequest): void {
    this.visit(this.loader.loadEntry(input));
  }

  guess(question: string, remembered: Answer | undefined): Answer | undefined {
    const answer = remembered ?? this.likeEarlierLoad(question);
    // Until something has been guessed a question is certain to come, and may as well be asked.
    if (answer === undefined && this.guesses.length === 0) return undefined;
    if (answer === undefined || answer.kind === 'nothing') this.breakOff();
    this.guesses.push([question, answer]);
    // What follows a text that is rewritten for each entry would mostly be forecast in vain.
    if (answer.kind === 'text' && this.host.memory.varies(question)) this.breakOff();
    return answer;
  }

  private breakOff(): never {
    this.isBrokenOff = true;
    throw new ScriptError('The forecast ends here.');
  }

  /** Each new entry file first looks for a library in its own folder, where others have not found it either. */
  private likeEarlierLoad(key: string): Answer | undefined {
    const question = questionOf(key);
    const url = normalizeUrl(this.written);
    if (question.method !== 'canonicalize' || question.url === url) return undefined;
    for (let importerId = 0; importerId <= question.importerId; importerId++) {
      const found = this.host.memory.answer(urlKey('canonicalize', { ...question, importerId, url }));
      if (found?.kind === 'url' && found.url !== undefined) return notMine;
    }
    return undefined;
  }

  /** False if what comes next cannot be told. */
  private visit(from: LoadedStylesheet): boolean {
    if (this.active.has(from.url) || ++this.visits > mostVisits) return false;
    this.active.add(from.url);
    const { certain, isComplete } = planOf(from.stylesheet);
    for (const { url, forImport } of certain) {
      // Only `@use` and `@forward` are sure to come ahead of the loads that cannot be told.
      if (forImport && !isComplete) return false;
      this.written = url;
      const loaded = this.loader.load(url, from, forImport);
      if (loaded === undefined) return false;
      if (!forImport && this.modules.has(loaded.url)) continue;
      if (!this.visit(loaded)) return false;
      if (!forImport) this.modules.add(loaded.url);
    }
    this.active.delete(from.url);
    return isComplete;
  }
}

function planOf(stylesheet: Stylesheet): LoadPlan {
  const plan = plans.get(stylesheet) ?? planLoads(stylesheet);
  plans.set(stylesheet, plan);
  return plan;
}
