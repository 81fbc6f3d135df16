import type { Link } from '../file/links';
import type { Sheet } from '../file/sheet';
import type { Resolution } from './resolver';

export interface Target extends Resolution {
  readonly sheet: Sheet;
}

export interface Edge {
  readonly from: Sheet;
  readonly rule: Link['rule'];
  readonly url: string;
  /** Undefined if no file is found. */
  readonly to: Target | undefined;
}

/** Which sheets load which. It knows the loaders of a sheet among those that it has been asked about. */
export class Graph {
  /** Grows whenever an edge comes or goes. */
  version = 0;
  private readonly outgoing = new Map<Sheet, readonly Edge[]>();
  private readonly incoming = new Map<Sheet, Set<Edge>>();

  constructor(readonly find: (from: Sheet, url: string, forImport: boolean) => Target | undefined) {}

  /** Every sheet that has been asked about. */
  get sheets(): Sheet[] {
    return [...this.outgoing.keys()];
  }

  has(sheet: Sheet): boolean {
    return this.outgoing.has(sheet);
  }

  /** One for each of the sheet's `links`. */
  edgesFrom(sheet: Sheet): readonly Edge[] {
    let edges = this.outgoing.get(sheet);
    if (edges === undefined) {
      edges = sheet.links.map(({ rule, url }) => ({
        from: sheet,
        rule,
        url,
        to: this.find(sheet, url, rule === 'import'),
      }));
      this.outgoing.set(sheet, edges);
      for (const edge of edges) {
        if (edge.to) this.incoming.set(edge.to.sheet, (this.incoming.get(edge.to.sheet) ?? new Set<Edge>()).add(edge));
      }
      this.version++;
    }
    return edges;
  }

  edgesTo(sheet: Sheet): Edge[] {
    return [...(this.incoming.get(sheet) ?? [])];
  }

  /** After an edit. Says whether the sheet now loads something else. */
  update(sheet: Sheet): boolean {
    const edges = this.outgoing.get(sheet);
    if (edges === undefined) return false;
    const { links } = sheet;
    const isSame = ({ rule, url }: Edge, index: number): boolean =>
      rule === links[index].rule && url === links[index].url;
    if (edges.length === links.length && edges.every(isSame)) return false;
    this.forget(sheet);
    this.edgesFrom(sheet);
    return true;
  }

  forget(sheet: Sheet): void {
    for (const edge of this.outgoing.get(sheet) ?? []) if (edge.to) this.incoming.get(edge.to.sheet)?.delete(edge);
    this.outgoing.delete(sheet);
    this.version++;
  }

  /** `starts` and all that they load, the nearest first. */
  reach(starts: Iterable<Sheet>): Set<Sheet> {
    const reached = new Set(starts);
    for (const sheet of reached) for (const { to } of this.edgesFrom(sheet)) if (to) reached.add(to.sheet);
    return reached;
  }

  /** `sheet` and all that lead to it by edges that `counts` accepts, the nearest first. */
  loadersOf(sheet: Sheet, counts: (edge: Edge) => boolean = () => true): Set<Sheet> {
    const loaders = new Set([sheet]);
    for (const each of loaders)
      for (const edge of this.incoming.get(each) ?? []) if (counts(edge)) loaders.add(edge.from);
    return loaders;
  }
}
