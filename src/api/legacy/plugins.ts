// Calling legacy importers and functions, which get a `this` and may answer through a `done` callback.
import path from 'node:path';
import { type Awaitable, andThen, type Mode } from '../awaitable';
import type { CustomFunction } from '../options';
import type { Layout } from './layout';
import type { LegacyOptions, LegacyPluginThis } from './options';
import { fromLegacy, toLegacy } from './values';

type Plugin = (...args: never[]) => unknown;

/** Calls the importers and functions of one `render`. */
export class PluginCaller {
  private readonly options: Omit<LegacyPluginThis['options'], 'context'>;

  constructor(
    options: LegacyOptions<'async'>,
    layout: Layout,
    stats: { start: number; entry: string },
    private readonly mode: Mode,
  ) {
    this.options = {
      file: options.file,
      data: options.data,
      includePaths: [process.cwd(), ...(options.includePaths ?? [])].join(path.delimiter),
      precision: 10,
      style: 1,
      indentType: layout.usesTabs ? 1 : 0,
      indentWidth: layout.width,
      linefeed: layout.linefeed,
      result: { stats },
    };
  }

  /** `fields` are added to the plugin's `this`. */
  call(plugin: Plugin, args: readonly unknown[], fields?: object): Awaitable<unknown> {
    const context = { ...fields, options: { ...this.options, context: {} } };
    context.options.context = context;
    if (this.mode === 'sync') return Reflect.apply(plugin, context, args);
    return new Promise((done) => {
      const result = Reflect.apply(plugin, context, [...args, done]);
      // An `async` plugin that answers through `done` also returns a promise, of nothing.
      if (result instanceof Promise)
        result.then(
          (value) => value !== undefined && done(value),
          (error) => done(Promise.reject(error)),
        );
      else if (result !== undefined) done(result);
    });
  }

  /** Legacy functions as the modern API takes them. */
  adaptFunctions(functions: Record<string, Plugin> | undefined): Record<string, CustomFunction<'async'>> {
    const entries = Object.entries(functions ?? {}).map(([key, plugin]): [string, CustomFunction<'async'>] => [
      key.includes('(') ? key.trimStart() : `${key.trimStart()}()`,
      (args) => andThen(this.call(plugin, args.map(toLegacy)), fromLegacy),
    ]);
    return Object.fromEntries(entries);
  }
}
