import { allFlags, type FlagDeclaration } from '../options/command-flags';
import { helpGroups } from '../options/declaration';

export const tagline = 'Compile Sass to CSS.';

const synopsis = `Usage: sassd <input.scss> [output.css]
       sassd <input.scss>:<output.css> <input/>:<output/> <dir/>`;

const helpColumn = 31;

export function usage(): string {
  const groups = Object.entries(helpGroups).map(([group, heading]) => {
    const flags = [...allFlags.values()].filter(({ help }) => help?.[0] === group);
    return [heading, ...flags.map(describeFlag)].join('\n');
  });
  return [synopsis, ...groups].join('\n\n');
}

function describeFlag({ name, short, kind, placeholder, help }: FlagDeclaration): string {
  const long = `--${kind.syntax === 'toggle' ? '[no-]' : ''}${name}${placeholder ? `=${placeholder}` : ''}`;
  const forms = `${short ? `-${short}, ` : '    '}${long} `;
  return forms.padEnd(helpColumn) + help?.slice(1).join(`\n${' '.repeat(helpColumn)}`);
}
