/** Lists today's public surface. `pin.ts` stores it, and `surface.test.ts` compares with that. */
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { cli } from '../helpers/cli.js';
import { findAll } from '../helpers/exact/dom.js';
import { buildProject, readSite } from '../helpers/exact/site.js';
import { ROOT, tree } from '../helpers/files.js';
import { python } from '../helpers/python.js';

const EXTENSION = `
import json, sys
from sphinx.application import Sphinx
app = Sphinx(sys.argv[1], sys.argv[1], sys.argv[1] + "/out", sys.argv[1] + "/trees", "html", status=None)
domain = app.env.get_domain("gherkin")
print(json.dumps({
    "directives": [f"{name} {option}".strip() for name, kind in domain.directives.items()
                   for option in ["", *(kind.option_spec or ())]],
    "roles": list(domain.roles),
    "settings": [name for name in app.config.values if name.startswith("gherkin") and name != "gherkin_confdir"],
    "indices": [index.name for index in domain.indices],
}))`;

export async function surface() {
  const commands = ['', 'html', 'serve', 'pdf', 'check', 'diff', 'config'].map((name) => {
    const help = cli(ROOT, [name, '--help'].filter(Boolean)).stdout;
    const usage = /^Usage:\n +(.*)/m.exec(help)[1];
    return [`gherkindoc ${name}`.trim(), [usage, ...help.match(/(?<=^ {2}(?:-\w, )?)-[\w-]+/gm)]];
  });
  const project = tree({ 'conf.py': 'extensions = ["gherkindoc"]' });
  return {
    ...Object.fromEntries(commands),
    exports: Object.keys(await import(pathToFileURL(join(ROOT, 'dist/index.js')).href)),
    ...JSON.parse(python(['-c', EXTENSION, project]).stdout),
  };
}

/** Each page's anchors, and each inventory entry with its address. */
export function linksOf(pages) {
  const { html, failure } = buildProject(pages);
  if (failure) throw new Error(failure);
  const site = readSite(html);
  const ours = Object.entries(site.pages).filter(([name]) =>
    /^(?:features|gherkin$|glossary)/.test(name),
  );
  return {
    anchors: ours.flatMap(([name, { main }]) =>
      findAll(main, (e) => e.id).map(({ id }) => `${name}#${id}`),
    ),
    inventory: site.inventory
      .filter(({ kind }) => /^gherkin:|:term$/.test(kind))
      .map(({ kind, name, uri }) => `${kind} | ${name} | ${uri}`),
  };
}
