import { distFile } from '../../pool/dist-file';
import type * as css from './css';

export function loadCssData(): typeof css {
  return require(distFile('lsp-css.js'));
}
