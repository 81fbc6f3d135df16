import { expect, test } from 'vitest';
import { findServer } from '../../editors/vscode/find-server';
import { folderWith } from '../cli/support';

test("the extension runs the project's sassd only in a trusted workspace", () => {
  const folder = folderWith({
    'node_modules/sass/package.json': '{ "name": "sassd" }',
    'node_modules/sass/dist/sassd.js': '',
    'app/node_modules/sass-embedded/package.json': '{ "name": "sass-embedded" }',
  });
  const given = { isTrusted: true, folders: [folder.path('app')], configured: null, ownServer: 'own' };
  expect(findServer(given)).toBe(folder.path('node_modules/sass/dist/sassd.js'));
  expect(findServer({ ...given, configured: 'tools/sassd.js' })).toBe(folder.path('app/tools/sassd.js'));
  expect(findServer({ ...given, isTrusted: false, configured: 'tools/sassd.js' })).toBe('own');
  expect(findServer({ ...given, folders: [] })).toBe('own');
});
