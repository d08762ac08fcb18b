"""Spares Sphinx the copying of headings that a table of contents is too shallow to show.

It copies the headings of every page below a toctree, at any depth, and only then cuts the copy.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from docutils import nodes
from sphinx import addnodes
from sphinx.environment import BuildEnvironment


@contextmanager
def shallow_tocs(env: BuildEnvironment, docname: str) -> Iterator[None]:
    """While this page is resolved, the pages at the last level of its toctrees have only titles."""
    whole = {name: env.tocs[name] for name in _last_level(env, docname)}
    env.tocs.update({name: _titles(toc) for name, toc in whole.items()})
    try:
        yield
    finally:
        env.tocs.update(whole)


def _last_level(env: BuildEnvironment, docname: str) -> set[str]:
    if docname not in env.toctree_includes:
        return set()
    depths = [each.get("maxdepth", 0) for each in env.tocs[docname].findall(addnodes.toctree)]
    if min(depths, default=0) <= 0:
        return set()
    level, above = {docname}, set()
    for _ in range(max(depths)):
        above |= level
        level = {name for page in level for name in env.toctree_includes.get(page, ())} - above
    between = (env.tocs[name] for name in above - {docname} if name in env.tocs)
    # A page without a title adds no level.
    if not all(isinstance(item, nodes.list_item) for toc in between for item in toc.children):
        return set()
    return level & env.tocs.keys()


def _titles(toc: nodes.bullet_list) -> nodes.bullet_list:
    titles = toc.copy()
    for item in toc.children:
        if isinstance(item, nodes.list_item):
            titles += nodes.list_item("", item[0].deepcopy(), **item.attributes)
        else:
            titles += item.deepcopy()
    return titles
