"""Has a page's table of contents say what each entry is about, how large it is and how it fared."""

from __future__ import annotations

from collections.abc import Mapping
from html import escape
from urllib.parse import unquote

from docutils import nodes
from gherkindoc.interface import ICONS, Target, Translator, totals_nodes, translator
from sphinx.builders import Builder

from .summaries import Summary

_SENTENCE = "gherkin:sentence"


def status_mark(_: Translator, part: Summary | Target | None) -> str:
    """The status's icon as HTML, with its word as the label."""
    if not part or not part.status:
        return ""
    status, is_retried = part.status, part.retried and part.status == "passed"
    word = escape(_(status.replace("-", " ")) + f" ({_('retried')})" * is_retried)
    classes = f"status-mark gherkin-status gherkin-{status}" + " after-retry" * is_retried
    return (
        f'<span class="{classes}" role="img" '
        f'aria-label="{word}" title="{word}">{ICONS[status]}</span>'
    )


def describe_contents(
    builder: Builder, docname: str, doctree: nodes.document, summaries: Mapping[str, Summary]
) -> None:
    """`doctree` is resolved. The toctree stays, so its depth, captions and classes hold."""
    wrappers = [
        node for node in doctree.findall(nodes.compound) if "toctree-wrapper" in node["classes"]
    ]
    if not wrappers:
        return
    if docname in summaries and (size := _size(builder, summaries[docname])):
        first = wrappers[0]
        first.parent.insert(first.parent.index(first), _raw(f'<p class="no-search">{size}</p>'))
    for wrapper in wrappers:
        for item in list(wrapper.findall(nodes.list_item)):
            link = next(item.findall(nodes.reference))
            uri, _, anchor = link["refuri"].partition("#")
            page = unquote(uri).removesuffix(".html")
            if page in summaries:
                _describe(builder, item, link, page, anchor, summaries[page])
        for emptied in [each for each in wrapper.findall(nodes.bullet_list) if not each.children]:
            emptied.parent.remove(emptied)


def _describe(
    builder: Builder,
    item: nodes.list_item,
    link: nodes.reference,
    page: str,
    anchor: str,
    summary: Summary,
) -> None:
    block = summary.blocks.get(anchor) if anchor else next(iter(summary.blocks.values()), None)
    if anchor and block and block.kind == "background":
        item.parent.remove(item)
        return
    if block and link.astext() == f"{block.keyword}: {block.label}":
        # The innermost holder, so that a title keeps its language and direction.
        [link, *link.findall(nodes.inline)][-1][:] = [nodes.Text(block.label)]
    line = link.parent
    _ = translator(builder.config.language)
    line.insert(0, _raw(status_mark(_, block if anchor else summary)))
    if not anchor:
        line.append(_raw(f" {_size(builder, summary)}"))
    if anchor and block and block.retried:
        line.append(_raw(f' <span class="gherkin-retried">{escape(_("retried"))}</span>'))
    if anchor:
        item["classes"] += [] if block else ["contents-section"]
        return
    if summary.status == "failed" and not summary.cases["failed"]:
        # Without it, a red mark would stand beside counts that are all green.
        reason = escape(f"{_('failed')} ({_('outside its scenarios')})")
        line.append(_raw(f' <span class="gherkin-status gherkin-failed">{reason}</span>'))
    if summary.retried:
        reason = escape(f"{_('passed')} ({_('retried')})")
        line.append(_raw(f' <span class="gherkin-status gherkin-passed">{reason}</span>'))
    if summary.other_sites:
        item["classes"].append("gherkin-elsewhere")
    item[_SENTENCE] = summary.sentence
    # A folder may have borrowed its README's sentence.
    if summary.sentence and summary.sentence != item.parent.parent.get(_SENTENCE):
        line.append(
            _raw(f' <span class="contents-about" dir="auto">{escape(summary.sentence)}</span>')
        )
    if summary.cases and "toctree-l1" in item["classes"]:
        line.extend(totals_nodes(builder, page, summary.cases))


def _size(builder: Builder, summary: Summary) -> str:
    _ = translator(builder.config.language)
    is_folder = summary.features and not summary.blocks
    counts = [_("{count} features", count=summary.features)] if is_folder else []
    if summary.features or summary.scenarios:
        counts.append(_("{count} scenarios", count=summary.scenarios))
    return f'<small class="contents-size">{escape(" · ".join(counts))}</small>' if counts else ""


def _raw(markup: str) -> nodes.raw:
    return nodes.raw("", markup, format="html")
