import type { Span } from '../../source/span';

/** A mixin, function, content block or file, or a stage of the compilation, and what it cost. Times are in µs. */
export class Subject {
  calls = 0;
  selfTime = 0;
  /** With what it called. */
  totalTime = 0;
  cssBytes = 0;
  /** How many of its calls are open, since recursion must not count twice. */
  openCalls = 0;
  openedAt = 0;

  constructor(
    readonly name: string,
    readonly span?: Span,
  ) {}
}

export interface CallNode {
  readonly id: number;
  readonly subject: Subject;
  readonly children: Map<Subject, CallNode>;
}

/** Shorter stretches go into the sample that they end in, which bounds the size of a profile by its duration. */
const shortestSample = 50;
const mostNodes = 200_000;

/** Who called whom, and what ran when. */
export class CallTree {
  readonly nodes: CallNode[] = [];
  /** Each sample's node, and how long it lasted. */
  readonly samples: number[] = [];
  readonly durations: number[] = [];
  private node = this.addNode(new Subject('(root)'));
  private subject = this.node.subject;
  private readonly origin: number;
  private switchedAt = 0;
  private sampledAt = 0;

  /** `now` gives nanoseconds. */
  constructor(private readonly now: () => number) {
    this.origin = now();
  }

  /** Up to the last call that began or ended. */
  get duration(): number {
    return this.switchedAt;
  }

  /** Counts `work(argument)` as a call of `subject`. */
  call<Argument, Result>(subject: Subject, work: (argument: Argument) => Result, argument: Argument): Result {
    const { node, subject: caller } = this;
    this.advance();
    this.node = node.children.get(subject) ?? (this.nodes.length < mostNodes ? this.addNode(subject, node) : node);
    this.subject = subject;
    subject.calls++;
    if (subject.openCalls++ === 0) subject.openedAt = this.switchedAt;
    try {
      return work(argument);
    } finally {
      this.advance();
      if (--subject.openCalls === 0) subject.totalTime += this.switchedAt - subject.openedAt;
      this.node = node;
      this.subject = caller;
    }
  }

  private advance(): void {
    const time = (this.now() - this.origin) / 1000;
    this.subject.selfTime += time - this.switchedAt;
    this.switchedAt = time;
    const duration = Math.floor(time - this.sampledAt);
    if (duration < shortestSample) return;
    this.samples.push(this.node.id);
    this.durations.push(duration);
    this.sampledAt += duration;
  }

  private addNode(subject: Subject, parent?: CallNode): CallNode {
    const node = { id: this.nodes.length + 1, subject, children: new Map() };
    this.nodes.push(node);
    parent?.children.set(subject, node);
    return node;
  }
}
