import type { CssNode } from '../../css/nodes';
import { Writer, type WriterOptions } from '../../css/writer';

/** Tells `count` how many bytes of UTF-8 each node takes in the CSS, apart from its children. */
export function measureCss(
  nodes: readonly CssNode[],
  options: WriterOptions,
  count: (node: CssNode, bytes: number) => void,
): void {
  const writer = new MeasuringWriter({ ...options, sourceMap: false }, count);
  let previous: CssNode | undefined;
  for (const node of nodes) {
    if (writer.isInvisible(node)) continue;
    if (previous !== undefined) count(node, writer.separator(previous, node).length);
    writer.write(node, 0);
    previous = node;
  }
}

class MeasuringWriter extends Writer {
  private readonly encoder = new TextEncoder();

  constructor(
    options: WriterOptions,
    private readonly count: (node: CssNode, bytes: number) => void,
  ) {
    super(options);
  }

  override write(node: CssNode, depth: number): void {
    // The line break and indentation ahead of a node are its own.
    const [lead] = /\n? *$/.exec(this.css.slice(-2 * depth - 1)) as RegExpExecArray;
    const outer = this.css.slice(0, this.css.length - lead.length);
    this.css = lead;
    super.write(node, depth);
    this.count(node, this.encoder.encode(this.css).length);
    this.css = outer;
  }
}
