"""Figures and reports carry a signature, so that we replace only what we wrote."""

from pathlib import Path

from scebd_cli.errors import InputError
from scebd_cli.files.text import write_whole

_ENDINGS = (".png", ".svg", ".pdf", ".html", ".md", ".tex")
_HEAD_BYTES, _TAIL_BYTES = 1 << 14, 1 << 18  # a PDF has its metadata near the end


def signature(name: str) -> str:
    """The text by which a figure or report says that we wrote it, under this very name."""
    return f"Written by scebd as {name};"


def is_signed(path: Path) -> bool:
    """Whether a file holds the signature of its own name. A renamed copy does not."""
    if path.suffix not in _ENDINGS or not path.is_file() or path.is_symlink():
        return False
    with path.open("rb") as stream:
        head = stream.read(_HEAD_BYTES)
        stream.seek(max(0, path.stat().st_size - _TAIL_BYTES))
        tail = stream.read()
    return signature(path.name).encode("ascii", "replace") in head + tail


def write_signed(path: Path, content: str | bytes) -> None:
    """Write a figure or report that holds its `signature`, but never over a file that does not."""
    if path.exists() and path.stat().st_size and not is_signed(path):
        raise InputError(f"{path} was not written by scebd, so it is left alone. Move or rename it.")
    write_whole(path, content)
