import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { afterAll, expect, test } from 'vitest';
import { useChromium } from './chromium';

const open = useChromium();
const server = spawn(process.execPath, ['examples/playground/serve.mjs'], { stdio: ['ignore', 'pipe', 'inherit'] });
afterAll(() => server.kill());
const [url] = /http:\S+/.exec(String(await once(server.stdout, 'data')));

const textOf = (page, id) => expect.poll(() => page.textContent(`#${id}`));

test('it opens with an example, its CSS on the right, and the time taken', async () => {
  const page = await open(url);
  await textOf(page, 'css').toContain('.button--large {\n  font-size: 1.25rem;\n}');
  await textOf(page, 'status').toMatch(/^Compiled in \d+\.\d ms$/);
  const [source, css] = await Promise.all(['#source', '#css'].map((id) => page.locator(id).boundingBox()));
  expect(css.x).toBeGreaterThanOrEqual(source.x + source.width);
});

test('it follows typing through an error and out of it', async () => {
  const page = await open(url);
  await page.fill('#source', '');
  await page.locator('#source').pressSequentially('a { b: 1 + 1');
  await textOf(page, 'error').toMatch(/expected end of rule\.[\s\S]*a \{ b: 1 \+ 1\n/);
  await page.locator('#source').pressSequentially('} @warn hello;');
  await textOf(page, 'messages').toBe('Warning: hello');
  await textOf(page, 'css').toBe('a {\n  b: 2;\n}');
  await textOf(page, 'error').toBe('');
});

test('the options apply', async () => {
  const page = await open(url);
  await page.fill('#source', 'a\n  b: (4 / 2)');
  await page.getByLabel('Syntax').selectOption('indented');
  await page.getByLabel('Output').selectOption('compressed');
  await textOf(page, 'css').toBe('a{b:2}');
  await page.getByLabel('Language').selectOption('2');
  await textOf(page, 'css').toBe('a{b:4/2}');
});

test("the user's text stays text", async () => {
  const markup = '</pre><img src=x><b>bold</b>';
  const page = await open(url);
  await page.fill('#source', `a { b: "${markup}" } @debug "${markup}";`);
  for (const id of ['css', 'messages']) await textOf(page, id).toContain(markup);
  await page.fill('#source', `@warn "${markup}"; @error "${markup}";`);
  await textOf(page, 'error').toContain(markup);
  expect(await page.locator('img, b').count()).toBe(0);
});

test('an endless loop ends when the text changes', async () => {
  const page = await open(url);
  await textOf(page, 'status').toContain('Compiled');
  await page.fill('#source', '@while true {}');
  await textOf(page, 'status').toBe('Compiling…');
  await page.fill('#source', 'a { b: c }');
  await textOf(page, 'css').toBe('a {\n  b: c;\n}');
});
