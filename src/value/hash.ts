/** Folds one more part into the hash of a sequence. */
export function combineHashes(hash: number, next: number): number {
  return (Math.imul(hash, 0x01000193) + next) | 0;
}

export function hashText(text: string): number {
  let hash = text.length;
  for (let i = 0; i < text.length; i++) hash = combineHashes(hash, text.charCodeAt(i));
  return hash;
}
