import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import * as assert from 'uvu/assert';
import { directive } from '../../../src/markup/rst/blocks.js';
import { escapeInline } from '../../../src/markup/rst/inline.js';
import { ProseFiles } from '../../../src/prose/files/index.js';
import { markdownDocument, markdownFragment } from '../../../src/prose/markdown/index.js';
import { tree } from '../../helpers/files.js';
import { sphinxBuild } from '../../helpers/python.js';

/** One transparent pixel. */
export const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg==',
  'base64',
);

/** A suite on disk. Its pages are its features and Markdown files, and have one scenario, "Pay". */
export function suiteOf(files = {}, { defines = {}, ...options } = {}) {
  const outer = tree(Object.fromEntries(Object.entries(files).map(([k, v]) => [`suite/${k}`, v])));
  const root = join(outer, 'suite');
  const warnings = [];
  const values = new Map(Object.entries(defines));
  const prose = new ProseFiles({
    root,
    rootName: 'suite',
    defines: values,
    directives: false,
    cwd: outer,
    report: ({ path, line, message }) => warnings.push(`${path}:${line}: ${message}`),
    linkTo: (file, scenario, label) =>
      /\.(?:feature|md)$/.test(file) && existsSync(file) && /^Pay/.test(scenario ?? 'Pay')
        ? `\`${escapeInline(label)} <page:${basename(file)}${scenario ? `/${encodeURI(scenario)}` : ''}>\`__`
        : undefined,
    ...options,
  });
  const context = (name = 'a.feature') => prose.contextFor(join(root, name), name);
  return {
    outer,
    root,
    prose,
    warnings,
    defines: values,
    context,
    fragment: (text, settings = {}) => markdownFragment({ text, line: 10 }, context(), settings),
    document: (text) => markdownDocument(text, context('a.md'), 'Fallback'),
  };
}

/** A page that holds each fragment in a directive, as a feature's page does. */
export function pageOf(fragments) {
  const bodies = fragments.map((lines) =>
    directive('container', 'case', {}, [...lines, '', 'END']),
  );
  return ['Page', '====', ...bodies.flatMap((body) => ['', ...body])];
}

/** Builds the pages strictly with each builder, and returns a reader for what was built. */
export function build(pages, files = [], builders = ['html'], conf = '') {
  const source = tree({
    'conf.py': `html_theme = 'basic'\nhtml_sidebars = {'**': []}\n${conf}`,
    'index.rst': 'Index\n=====\n\n.. toctree::\n   :glob:\n\n   *\n',
    ...Object.fromEntries(
      Object.entries(pages).map(([name, lines]) => [`${name}.rst`, `${lines.join('\n')}\n`]),
    ),
    ...Object.fromEntries(files.map((f) => [f.name, f.content ?? readFileSync(f.copyFrom)])),
  });
  const out = tree();
  for (const builder of builders) {
    const run = sphinxBuild(source, join(out, builder), '-b', builder, '-d', join(out, 'trees'));
    assert.is(run.status, 0, `${builder}: ${run.output.slice(0, 3000)}`);
  }
  return (name) => readFileSync(join(out, name), 'utf8');
}

/** The HTML of each fragment of a `pageOf`. */
export function casesOf(html) {
  const cases = html.split('<div class="case docutils container">\n').slice(1);
  return cases.map((each) => each.slice(0, each.lastIndexOf('<p>END</p>')).trim());
}

export function textOf(html) {
  const named = { amp: '&', lt: '<', gt: '>', quot: '"' };
  return html
    .replace(/<[^>]*>/g, '')
    .replace(/&(?:#(\d+)|(amp|lt|gt|quot));/g, (_, code, name) =>
      name ? named[name] : String.fromCodePoint(Number(code)),
    );
}

/** As a browser shows it, with one space for each run of white space. */
export function collapsed(text) {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: docutils reads these as spaces
  return text.replace(/[\s\0\x1c-\x1f\x85]+/g, ' ').trim();
}
