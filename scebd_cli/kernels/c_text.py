"""Numbers and users' text as C source."""

import numpy as np
from numpy.typing import ArrayLike

_PER_LINE = 4
_ESCAPED = {ord("\\"): "\\\\", ord('"'): '\\"'}


def _escaped_byte(text: bytes, index: int) -> str:
    byte = text[index]
    before, after = text[max(0, index - 1) : index], text[index + 1 : index + 2]
    bounds_a_comment = byte == ord("/") and b"*" in (before, after)
    in_a_trigraph = byte == ord("?") and before == b"?"
    if bounds_a_comment or in_a_trigraph or not 32 <= byte < 127:
        return f"\\{byte:03o}"
    return _ESCAPED.get(byte, chr(byte))


def string(text: str) -> str:
    r"""A string literal in ASCII, which is also safe inside a comment.

    >>> print(string('CH2*/"é'))
    "CH2*\057\"\303\251"
    """
    encoded = text.encode(errors="backslashreplace")
    return '"' + "".join(_escaped_byte(encoded, index) for index in range(len(encoded))) + '"'


def in_comment(text: str) -> str:
    """Text for one line of a comment. What could end the comment or the line is escaped as in a string."""
    return string(text)[1:-1].replace('\\"', '"').replace("\\\\", "\\134")


def array(declaration: str, values: ArrayLike) -> str:
    """The definition of a flat array, with every digit of its values.

    >>> print(array("static const double halves", [[0.5, 1.5]]))
    static const double halves[2] = {
        0.5, 1.5,
    };
    """
    numbers = list(map(repr, np.ravel(values).tolist()))
    per_line = _PER_LINE if "double" in declaration else 4 * _PER_LINE
    lines = [f"    {', '.join(numbers[start : start + per_line])},\n" for start in range(0, len(numbers), per_line)]
    return f"{declaration}[{len(numbers)}] = {{\n{''.join(lines)}}};"
