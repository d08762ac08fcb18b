import { UsageError } from '../support/diagnostic.js';
import type { Invocation } from './invocation.js';

/** JSON's strings are Python's too. */
const quoted = (text: string): string => JSON.stringify(text);

export async function runConfig({
  args: [project, author],
  own,
  options,
}: Invocation): Promise<number> {
  if (project === undefined || author === undefined) {
    throw new UsageError('name the project and its author');
  }
  console.log(`"""Sphinx settings for pages that gherkindoc writes."""

from importlib.util import find_spec
from pathlib import Path

project = ${quoted(project)}
author = ${quoted(author)}
copyright = author
version = ${quoted(own.version ?? '')}
release = ${quoted(own.release ?? own.version ?? '')}

extensions = ["gherkindoc"]
exclude_patterns = ["_build"]

# With no index page of your own, the generated top page opens the site, from whichever folder.
here = Path(__file__).parent
if not any(here.glob("index.*")):
    top_name = ${quoted(options.tocName ?? 'gherkin')}
    pages = [page.relative_to(here) for page in sorted(here.rglob("*.rst")) if page.stem == top_name]
    nearest = min(pages, key=lambda page: len(page.parts), default=Path(top_name))
    root_doc = (nearest.parent / top_name).as_posix()

# These are used where they are installed.
if find_spec("myst_parser"):
    extensions.append("myst_parser")
if find_spec("sphinx_rtd_theme"):
    html_theme = "sphinx_rtd_theme"`);
  return 0;
}
