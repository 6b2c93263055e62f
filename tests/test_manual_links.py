"""Every relative link of the manual leads to a file, and to a heading in it where it names one."""

import re
from collections import Counter
from urllib.parse import unquote, urlsplit

from markdown_it import MarkdownIt


def tokens(page):
    return MarkdownIt("commonmark").enable("table").parse(page.read_text(encoding="utf-8"))


def anchors(page):
    """As GitHub makes them: lower case without punctuation, and a repeated one with a number."""
    parsed = tokens(page)
    headings = (parsed[index + 1].content for index, token in enumerate(parsed) if token.type == "heading_open")
    counts = Counter(re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings)
    return {f"{name}-{number}" if number else name for name, count in counts.items() for number in range(count)}


def links(page):
    """Each relative link as its file and its anchor."""
    parts = (child for token in tokens(page) for child in token.children or ())
    addresses = (urlsplit(address) for part in parts if (address := part.attrGet("href") or part.attrGet("src")))
    return [
        ((page.parent / unquote(address.path or page.name)).resolve(), unquote(address.fragment))
        for address in addresses
        if not address.scheme
    ]


def dead_links(page):
    return [
        f"{file.name}#{anchor}"
        for file, anchor in links(page)
        if not file.exists() or (anchor and anchor not in anchors(file))
    ]


def test_every_link_resolves(repository):
    pages = [repository / "README.md", *repository.glob("docs/**/*.md")]
    assert {page.name: dead for page in pages if (dead := dead_links(page))} == {}


def test_the_readme_lists_every_page(repository):
    listed = {file for file, _anchor in links(repository / "README.md")}
    assert {page.resolve() for page in repository.glob("docs/**/*.md")} - listed == set()


def test_a_dead_link_is_found(tmp_path):
    page = tmp_path / "a.md"
    page.write_text("# Größe, `neu`\n\n[x](#größe-neu) [x](a.md#alt) ![x](b.png) [x](https://example.org/c)", "utf-8")
    assert dead_links(page) == ["a.md#alt", "b.png#"]
