// The libraries that are measured, and where they are installed.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const devModules = fileURLToPath(new URL('../node_modules', import.meta.url));
const cacheFolder = path.join(devModules, '.cache/sassd-bench');

/**
 * `entry` builds the whole library. `component` gives the opening statements of a small file on top of it, in an order
 * that depends on `n`, and a rule. `deep` is a file inside it to edit. Without `packages` it is a dev dependency.
 */
export const libraries = {
  bootstrap: {
    entry: '@import "bootstrap/scss/bootstrap";',
    deep: 'bootstrap/scss/_badge.scss',
    component: (n) => {
      const parts = ['functions', 'variables', 'variables-dark', ...(n % 2 ? ['maps', 'mixins'] : ['mixins', 'maps'])];
      return `${parts.map((part) => `@import "bootstrap/scss/${part}";`).join('\n')}
.c${n} { color: tint-color($primary, ${n % 100}%); @include media-breakpoint-up(md) { padding: $spacer * ${n}; } }`;
    },
  },
  bulma: { entry: '@use "bulma/bulma";', deep: 'bulma/sass/elements/tag.scss' },
  material: {
    packages: ['@angular/material@22.3.0', '@angular/cdk@22.3.0'],
    entry: `@use "@angular/material" as mat;
:root { @include mat.theme((color: mat.$green-palette, typography: Inter, density: 0)); }
.legacy { @include mat.all-component-themes(mat.define-theme((color: (primary: mat.$rose-palette)))); }`,
    component: (n) => {
      const uses = ['@use "@angular/material" as mat;', '@use "@angular/cdk";', '@use "sass:math";'];
      return `${[...uses.slice(n % 3), ...uses.slice(0, n % 3)].join('\n')}
.c${n} { @include mat.elevation(${n % 24}); @include cdk.high-contrast { width: math.div(${n}px, 2); } }`;
    },
  },
  foundation: {
    packages: ['foundation-sites@6.9.0'],
    entry: '@import "foundation-sites/scss/foundation";\n@include foundation-everything($prototype: false);',
  },
  pico: { packages: ['@picocss/pico@2.1.1'], entry: '@use "@picocss/pico/scss/pico";' },
  carbon: { packages: ['@carbon/styles@1.121.0'], entry: '@use "@carbon/styles";' },
  govuk: { packages: ['govuk-frontend@6.6.0'], entry: '@use "govuk-frontend/dist/govuk";' },
  quasar: { packages: ['quasar@2.35.3'], entry: '@import "quasar/src/css/index.sass";' },
  susy: {
    packages: ['susy@3.0.8'],
    entry: `@import "susy/sass/susy";
$susy: (columns: susy-repeat(16), gutters: 0.2);
@for $n from 1 through 16 { .span-#{$n} { width: span($n); margin-left: span($n wide) + gutter(); } }`,
  },
  uswds: { packages: ['@uswds/uswds@3.14.0'], loadPath: '@uswds/uswds/packages', entry: '@forward "uswds";' },
  vuetify: { packages: ['vuetify@4.3.3'], entry: '@use "vuetify/lib/styles/main.sass";' },
};

/** The load paths for a library, which is installed first if need be. */
export function loadPathsOf(name) {
  const { packages, loadPath } = libraries[name];
  if (packages === undefined) return [devModules];
  const folder = path.join(cacheFolder, packages.join('+').replaceAll('/', '-'));
  const marker = path.join(folder, 'installed');
  if (!fs.existsSync(marker)) {
    console.error(`Installing ${packages.join(' and ')}`);
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(path.join(folder, 'package.json'), '{ "private": true }\n');
    const flags = ['--ignore-scripts', '--legacy-peer-deps', '--no-audit', '--no-fund', '--loglevel=error'];
    execFileSync('npm', ['install', '--prefix', '.', ...flags, ...packages], {
      cwd: folder,
      stdio: ['ignore', 'ignore', 'inherit'],
      shell: process.platform === 'win32',
    });
    fs.writeFileSync(marker, '');
  }
  return ['', ...(loadPath ? [loadPath] : [])].map((each) => path.join(folder, 'node_modules', each));
}
