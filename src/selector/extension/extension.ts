import type { Edition } from '../../source/edition';
import { SassError } from '../../source/errors';
import type { LabelledSpan, Span } from '../../source/span';
import type { ComplexSelector } from '../complex-selector';
import type { MediaContext } from './events';

/** One complex selector that stands in for one target. */
export class Extension {
  constructor(
    readonly extender: ComplexSelector,
    /** The key of a simple selector. */
    readonly target: string,
    /** Where it may apply. Undefined is anywhere. */
    readonly media: MediaContext | undefined,
    /** Of the `@extend` rule. */
    readonly span: Span,
    /** The first `@extend` without `!optional` that asked for this. */
    readonly requiredBy: Span | undefined,
    /** Of the file that asked for it. */
    readonly edition: Edition,
    readonly isMerged = false,
  ) {}

  withExtender(extender: ComplexSelector): Extension {
    return new Extension(
      extender,
      this.target,
      this.media,
      this.span,
      this.isMerged ? undefined : this.requiredBy,
      this.edition,
    );
  }

  /** One extension in place of this and `later`, which has the same extender and target. */
  merge(later: Extension): Extension {
    if (this.media !== undefined && later.media !== undefined && this.media.key !== later.media.key) {
      throw new SassError('You may not @extend the same selector from within different media queries.', later.span, {
        label: 'second extension',
        secondary: [
          ...mediaLabel(later.media, 'second extension'),
          { span: this.span, label: 'first extension' },
          ...mediaLabel(this.media, 'first extension'),
        ],
      });
    }
    if (later.givesWay) return this;
    if (this.givesWay) return later;
    const media = this.media ?? later.media;
    return new Extension(
      this.extender,
      this.target,
      media,
      this.span,
      this.requiredBy ?? later.requiredBy,
      this.edition,
      true,
    );
  }

  /** Whether an equal extension takes its place. Which extender survives matters to trimming. */
  private get givesWay(): boolean {
    return this.media === undefined && (this.requiredBy === undefined || this.isMerged);
  }

  assertAppliesIn(media: MediaContext | undefined): void {
    if (this.media === undefined || this.media.key === media?.key) return;
    throw new SassError('You may not @extend selectors across media queries.', this.span, {
      label: 'extension',
      secondary: [...mediaLabel(this.media, 'extension'), ...mediaLabel(media, 'extended selector')],
    });
  }
}

function mediaLabel(media: MediaContext | undefined, owner: string): LabelledSpan[] {
  return media?.span === undefined ? [] : [{ span: media.span, label: `${owner} @media` }];
}

/** Extensions by the key of their target, and then by that of their extender. */
export type ExtensionTable = Map<string, Map<string, Extension>>;

/** The extensions of `target`, which are added to `table` if it has none. */
export function extensionsOf(table: ExtensionTable, target: string): Map<string, Extension> {
  let extensions = table.get(target);
  if (extensions === undefined) {
    extensions = new Map();
    table.set(target, extensions);
  }
  return extensions;
}
