import { placed } from '../../source/errors';
import type { Span } from '../../source/span';
import type { Frame } from '../frame';
import type { Environment } from './environment';
import { Cell, type MemberKind, type MemberTypes } from './members';

const noMember = new Cell<never>('variable', '', 'builtin');
const unlinked = {};

/** A mention of a global member or of a module's, which keeps the cells that it last found. */
export class GlobalSite<Kind extends MemberKind> {
  private env: Environment | undefined = undefined;
  /** Of the module that it names, or else of its own, where the member may be yet to come. */
  private cell: Cell<MemberTypes[Kind]> = noMember;
  /** What the name means while `cell` is empty, and the imports among which that was found. */
  private borrowed: Cell<MemberTypes[Kind]> = noMember;
  private imports: unknown = unlinked;

  constructor(
    private readonly kind: Kind,
    private readonly name: string,
    private readonly namespace: string | undefined,
    private readonly span: Span,
  ) {}

  read(frame: Frame): MemberTypes[Kind] | undefined {
    if (frame.env !== this.env) this.link(frame.env);
    return frame.run.read(this.cell) ?? this.borrow(frame);
  }

  /** Where the value of the variable was written. */
  origin(frame: Frame): Span | undefined {
    if (this.read(frame) === undefined) return undefined;
    return (this.cell.value === undefined ? this.borrowed : this.cell).origin;
  }

  private link(env: Environment): void {
    const { kind, name, namespace } = this;
    try {
      this.cell =
        namespace === undefined ? env.globals.cell(kind, name) : (env.moduleAt(namespace).find(kind, name) ?? noMember);
    } catch (error) {
      throw placed(error, this.span);
    }
    this.env = env;
    this.imports = unlinked;
  }

  private borrow({ env, run }: Frame): MemberTypes[Kind] | undefined {
    if (this.namespace !== undefined) return undefined;
    const imports = run.read(env.globals.imports);
    if (imports !== this.imports) {
      try {
        this.borrowed = env.findBorrowed(run, this.kind, this.name) ?? noMember;
      } catch (error) {
        throw placed(error, this.span);
      }
      this.imports = imports;
    }
    return this.borrowed === noMember ? undefined : run.read(this.borrowed);
  }
}
