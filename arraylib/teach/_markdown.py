"""Markdown with dollar mathematics, read alike for exercises and for slides."""

import re
from collections.abc import Callable, Sequence

from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.dollarmath import dollarmath_plugin


def markdown_parser(mark_up: Callable[[Token], str], *, html: bool) -> MarkdownIt:
    """A parser that gives each formula to `mark_up`. Without `html`, tags in the text stay text."""

    def mathematics(_renderer: object, tokens: Sequence[Token], index: int, *_: object) -> str:
        formula = mark_up(tokens[index])
        # A browser may break the line after a formula, and leave its comma to start the next.
        if tokens[index].type == "math_inline" and index + 1 < len(tokens):
            after = tokens[index + 1]
            if after.type == "text" and (marks := re.match(r"[,.;:?!)]+", after.content)):
                after.content = after.content[marks.end() :]
                return f'<span style="white-space: nowrap">{formula}{marks[0]}</span>'
        return formula

    parser = MarkdownIt("commonmark", {"html": html}).enable("table")
    parser.use(dollarmath_plugin, allow_labels=False, double_inline=True)
    for rule in ("math_inline", "math_inline_double", "math_block"):
        parser.add_render_rule(rule, mathematics)
    return parser
