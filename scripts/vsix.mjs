// Packs editors/vscode, with the built server inside it, as sassd.vsix or as the file that is named.
import fs from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { ZipFile } from 'yazl';
import { licenceNotices } from './licence-notices.mjs';

const destination = path.resolve(process.argv[2] ?? 'sassd.vsix');
process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const readJson = (file) => JSON.parse(fs.readFileSync(file, 'utf8'));
const { version } = readJson('package.json');
const manifest = { ...readJson('editors/vscode/package.json'), version };

const { outputFiles, metafile } = await build({
  entryPoints: ['editors/vscode/extension.ts'],
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  external: ['vscode'],
  metafile: true,
  write: false,
});

const generated = {
  'extension/extension.js': outputFiles[0].text,
  'extension/package.json': JSON.stringify(manifest, null, 2),
  'extension/THIRD-PARTY-LICENSES.txt': licenceNotices(Object.keys(metafile.inputs)),
  'extension.vsixmanifest': `<?xml version="1.0" encoding="utf-8"?>
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${manifest.name}" Version="${version}" Publisher="${manifest.publisher}"/>
    <DisplayName>${manifest.displayName}</DisplayName>
    <Description xml:space="preserve">${manifest.description}</Description>
    <Categories>${manifest.categories.join(',')}</Categories>
    <Properties><Property Id="Microsoft.VisualStudio.Code.Engine" Value="${manifest.engines.vscode}"/></Properties>
    <License>extension/LICENSE.txt</License>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets>
    <Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/>
    <Asset Type="Microsoft.VisualStudio.Services.Content.Details" Path="extension/README.md" Addressable="true"/>
  </Assets>
</PackageManifest>
`,
  '[Content_Types].xml': `<?xml version="1.0" encoding="utf-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
${['js', 'json', 'md', 'scss', 'sass', 'txt', 'vsixmanifest'].map((extension) => `  <Default Extension=".${extension}" ContentType="text/plain"/>`).join('\n')}
</Types>
`,
};
// Code caches fit only the Node that made them, and the API is of no use to an editor.
const serverFiles = fs
  .readdirSync('dist', { recursive: true })
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => /\.(?:js|s[ac]ss|txt)$/.test(file) && file !== 'index.js');
const copied = {
  'extension/README.md': 'editors/vscode/README.md',
  'extension/indented.tmLanguage.json': 'editors/vscode/indented.tmLanguage.json',
  'extension/LICENSE.txt': 'LICENSE',
  ...Object.fromEntries(serverFiles.map((file) => [`extension/server/dist/${file}`, `dist/${file}`])),
};

const zip = new ZipFile();
for (const [name, text] of Object.entries(generated)) zip.addBuffer(Buffer.from(text), name);
for (const [name, file] of Object.entries(copied)) zip.addFile(file, name);
zip.end();
await pipeline(zip.outputStream, fs.createWriteStream(destination));
console.log(destination);
