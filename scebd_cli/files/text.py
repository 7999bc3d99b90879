"""The one place where files become text, and text becomes files."""

import codecs
import os
import re
import secrets
from pathlib import Path

from scebd_cli.errors import InputError, closest

LARGEST_FILE = 100 * 2**20

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"),
]  # fmt: skip
_BINARY = {
    b"PK\x03\x04": "a spreadsheet or zip file", b"\xd0\xcf\x11\xe0": "a spreadsheet", b"\x1f\x8b": "compressed",
    b"\x89HDF": "an HDF5 file", b"%PDF": "a PDF", b"\x89PNG": "an image",
}  # fmt: skip
_BLANKS = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\xa0\u2028\u2029\u202f\ufffe\uffff]")
_UNDECODED = re.compile("[\udc80-\udcff]")


def _wide_encoding(data: bytes) -> str | None:
    head = data[:2000]
    unmarked = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    fallback = unmarked if head.count(0) > 0.3 * len(head) else None
    return next((name for mark, name in _MARKS if data.startswith(mark)), fallback)


def _decode(data: bytes) -> str:
    for magic, kind in _BINARY.items():
        if data.startswith(magic):
            raise InputError(f"this is {kind}, not text. Save or unpack it as CSV, YAML or CHEMKIN text.")
    if encoding := _wide_encoding(data):
        try:
            return data.decode(encoding)
        except UnicodeError:
            raise InputError(f"this looks like {encoding.upper()} but is damaged, or is not text.") from None
    # Old files mix encodings, so each byte that is not UTF-8 is read as Windows-1252.
    text = data.decode("utf-8", "surrogateescape")
    return _UNDECODED.sub(lambda match: bytes([ord(match[0]) - 0xDC00]).decode("cp1252", "replace"), text)


def read_text(path: Path, *, any_size: bool = False) -> str:
    """A file's text with plain line ends, no byte-order marks, and spaces for control characters.

    `any_size` lifts the limit on its size, for the files that we wrote ourselves.
    """
    try:
        with path.open("rb") as stream:
            size = os.fstat(stream.fileno()).st_size
            limit = max(size, LARGEST_FILE) if any_size else LARGEST_FILE
            data = b"" if size > limit else stream.read(limit + 1)
        if max(size, len(data)) > limit:
            raise InputError(
                f"it is larger than the limit of {LARGEST_FILE >> 20} MB. Check that it is the right file."
            )
        text = _decode(data)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    except FileNotFoundError:
        guess = closest(path.name, os.listdir(path.parent), 0.7) if os.path.isdir(path.parent) else None
        hint = f"Did you mean '{path.with_name(guess)}'?" if guess and guess != path.name else "Check the path."
        raise InputError(f"{path}: no such file. {hint}") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}). Give a readable file.") from None
    text = re.sub(r"\r\r?\n|\r", "\n", text.replace("\ufeff", "").replace("\u200b", ""))
    if not (text := _BLANKS.sub(" ", text)).strip():
        raise InputError(f"{path}: the file is empty.")
    return text


def is_legacy(path: Path) -> bool:
    """Whether `read_text` had to guess a file's code page."""
    data = path.read_bytes() if path.is_file() else b""
    return _wide_encoding(data) is None and bool(_UNDECODED.search(data.decode("utf-8", "surrogateescape")))


def write_new(path: Path, data: bytes) -> None:
    """Create a file, and return once it is on the disk."""
    with path.open("xb") as stream:
        stream.write(data)
        stream.flush()
        os.fsync(stream.fileno())


def write_whole(path: Path, content: str | bytes) -> None:
    """Replace a file in one step, so that a failure leaves the earlier one."""
    data = content.encode() if isinstance(content, str) else content
    try:
        if path.exists() and not path.is_file():  # a device or pipe cannot be replaced
            path.write_bytes(data)
            return
        target = path.resolve()
        draft = target.with_name(f".{secrets.token_hex(6)}.part")
        try:
            write_new(draft, data)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise cannot_write(path, error) from None


def cannot_write(path: Path, error: OSError) -> InputError:
    """The message for a failed write."""
    return InputError(f"cannot write {path}: {error.strerror or error}. Choose a writable folder with free space.")
