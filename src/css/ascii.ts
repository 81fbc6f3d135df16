/** An ASCII escape is matched so that its second character starts no other one. */
const escapeOrNonAscii = /\\[\0-\x7f]|\\?([^\0-\x7f])/gu;

/** `css` with every character outside ASCII as an escape, which means the same in names, strings and URLs. */
export function escapeNonAscii(css: string): string {
  if (!/[^\0-\x7f]/.test(css)) return css;
  // The space belongs to the escape. Without it, what follows could be read as more of the number.
  return css.replace(escapeOrNonAscii, (match, character?: string) =>
    character === undefined ? match : `\\${(character.codePointAt(0) as number).toString(16)} `,
  );
}
