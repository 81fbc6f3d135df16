import { runtime } from '../runtime/current';

export function renderSync(): void {
  runtime.expectFiles('renderSync()');
}

export function render(): void {
  runtime.expectFiles('render()');
}
