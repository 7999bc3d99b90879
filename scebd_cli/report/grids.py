"""Tables of text, and how each format writes them. Every cell is plain text, whatever characters it holds."""

import re
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape

_LATEX = {
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "<": r"\textless{}",
    ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "]": "{]}", "*": "{*}", "\u00b1": r"$\pm$", "\n": " ",
} | {character: f"\\{character}" for character in "&%$#_{}"}  # fmt: skip
_GAP = 2


@dataclass(frozen=True)
class Grid:
    """The first `labels` columns name a row. The columns in `prose` are set left and may wrap; others are set right."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    labels: int = 1
    prose: tuple[int, ...] = ()

    def is_left(self, column: int) -> bool:
        return column < self.labels or column in self.prose


Block = Grid | str  # a string is a paragraph


def _column_groups(grid: Grid, widths: list[int], room: int) -> list[list[int]]:
    """Numbers are never cut: columns that do not fit go to a further table, under the same labels."""
    labels = list(range(grid.labels))
    groups = [labels.copy()]
    for k in range(grid.labels, len(widths)):
        if len(groups[-1]) > grid.labels and sum(widths[j] + _GAP for j in groups[-1]) + widths[k] > room:
            groups.append(labels.copy())
        groups[-1].append(k)
    return groups


def print_terminal(blocks: Sequence[Block]) -> None:
    """Print to standard output, within the terminal's width."""
    from rich.cells import cell_len, set_cell_size
    from rich.console import Console
    from rich.text import Text

    console = Console(file=sys.stdout)

    def wrapped(text: str, width: int) -> list[str]:
        fits = cell_len(text) <= width
        return [text] if fits else [line.plain.rstrip() for line in Text(text).wrap(console, width)]

    def bold(lines: list[str]) -> list[str]:
        return [f"\x1b[1m{line}\x1b[0m" for line in lines] if console.color_system else lines

    def lines_of(grid: Grid, cells: Sequence[str], group: list[int], widths: list[int]) -> list[str]:
        parts = [wrapped(cells[k], widths[k]) for k in group]
        return [
            (" " * _GAP)
            .join(
                set_cell_size(text, widths[k]) if grid.is_left(k) else " " * (widths[k] - cell_len(text)) + text
                for k, part in zip(group, parts, strict=True)
                for text in [part[n] if n < len(part) else ""]
            )
            .rstrip()
            for n in range(max(map(len, parts)))
        ]

    sections = []
    for block in blocks:
        if isinstance(block, str):
            sections.append(wrapped(block, console.width))
            continue
        columns = list(zip(block.header, *block.rows, strict=True))
        widths = [max(map(cell_len, column)) for column in columns]
        # Prose wraps first. Headers wrap only if that lets the whole table fit.
        room = console.width - _GAP * (len(widths) - 1)
        for k in block.prose:
            widths[k] = min(widths[k], max(20, widths[k] - sum(widths) + room))
        narrow = [min(w, max(map(cell_len, [*c[0].split(), *c[1:]]))) for w, c in zip(widths, columns, strict=True)]
        while sum(narrow) <= room < sum(widths):
            widths[max(range(len(widths)), key=lambda k: widths[k] - narrow[k])] -= 1
        for number, group in enumerate(_column_groups(block, widths, console.width)):
            lines = bold(wrapped(block.title, console.width)) if block.title and not number else []
            lines += bold(lines_of(block, block.header, group, widths))
            lines.append("-" * (sum(widths[k] + _GAP for k in group) - _GAP))
            sections.append(lines + [line for row in block.rows for line in lines_of(block, row, group, widths)])
    print("\n\n".join("\n".join(lines) for lines in sections))


def markdown(blocks: Sequence[Block]) -> str:
    """GitHub-flavoured Markdown."""

    def text(cell: str) -> str:
        return re.sub(r"([\\`*\[\]|$~#]|(?<![^\W_])_|_(?![^\W_]))", r"\\\1", escape(cell, quote=False)).replace(
            "\n", " "
        )

    def table(grid: Grid) -> str:
        rule = [":--" if grid.is_left(k) else "--:" for k in range(len(grid.header))]
        rows = [map(text, grid.header), rule, *(map(text, row) for row in grid.rows)]
        return (f"**{text(grid.title)}**\n\n" if grid.title else "") + "\n".join(
            f"| {' | '.join(row)} |" for row in rows
        )

    return "\n\n".join(text(block) if isinstance(block, str) else table(block) for block in blocks) + "\n"


def latex(blocks: Sequence[Block]) -> str:
    """Plain tabulars, which need no package."""

    def text(cell: str) -> str:
        return "".join(_LATEX.get(character, character) for character in cell)

    def table(grid: Grid) -> str:
        kinds = ("p{0.4\\linewidth}" if k in grid.prose else "lr"[not grid.is_left(k)] for k in range(len(grid.header)))
        header, *rows = (" & ".join(map(text, row)) + r" \\" for row in (grid.header, *grid.rows))
        lines = [
            f"\\begin{{tabular}}{{{''.join(kinds)}}}",
            r"\hline",
            header,
            r"\hline",
            *rows,
            r"\hline",
            r"\end{tabular}",
        ]
        return (f"\\textbf{{{text(grid.title)}}}\n\n" if grid.title else "") + "\n".join(lines)

    return "\n\n".join(text(block) if isinstance(block, str) else table(block) for block in blocks) + "\n"


def html(blocks: Sequence[Block]) -> str:
    """An HTML fragment."""

    def row(grid: Grid, cells: Sequence[str], tag: str) -> str:
        kinds = (' class="prose"' if k in grid.prose else ' class="left"' * grid.is_left(k) for k in range(len(cells)))
        return (
            "<tr>"
            + "".join(f"<{tag}{kind}>{escape(cell)}</{tag}>" for kind, cell in zip(kinds, cells, strict=True))
            + "</tr>"
        )

    def table(grid: Grid) -> str:
        title = f"<h3>{escape(grid.title)}</h3>\n" if grid.title else ""
        body = "\n".join(row(grid, cells, "td") for cells in grid.rows)
        head = row(grid, grid.header, "th")
        return f'{title}<div class="scroll"><table>\n<thead>{head}</thead>\n<tbody>\n{body}\n</tbody></table></div>'

    return "\n".join(f"<p>{escape(block)}</p>" if isinstance(block, str) else table(block) for block in blocks)
