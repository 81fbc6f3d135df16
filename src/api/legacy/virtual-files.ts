import { fileURLToPath } from 'node:url';
import type { Syntax } from '../options';

const scheme = 'sassd-legacy';
const urlPattern = new RegExp(`${scheme}:(\\d+)`, 'g');

export interface VirtualFile {
  /** What the legacy API calls it: `stdin`, the URL that was imported, or the `file` that an importer gave. */
  readonly name: string;
  readonly contents: string;
  readonly syntax: Syntax;
}

/** Stylesheets that are no files. The legacy API names them by any string, and the compiler needs URLs. */
export class VirtualFiles {
  private readonly files: VirtualFile[] = [];

  static isVirtual(url: string): boolean {
    return url.startsWith(`${scheme}:`);
  }

  /** One name may stand for different contents in different places, and then gets several URLs. */
  add(file: VirtualFile): URL {
    const known = this.files.findIndex(({ name, contents }) => name === file.name && contents === file.contents);
    return new URL(`${scheme}:${known >= 0 ? known : this.files.push(file) - 1}`);
  }

  get(url: URL): VirtualFile {
    return this.files[Number(url.pathname)];
  }

  /** What the legacy API calls the stylesheet at `url`: for a file, its path. */
  nameOf(url: URL): string {
    if (VirtualFiles.isVirtual(url.href)) return this.get(url).name;
    return url.protocol === 'file:' ? fileURLToPath(url) : url.href;
  }

  /** A message with names in place of our URLs. */
  rewrite(text: string): string {
    return text.replace(urlPattern, (url, index) => this.files[index]?.name ?? url);
  }
}
