"""Numbers as a reader wants them."""

from typing import Any


def percent(fraction: float | None, sign: str = "") -> str:
    """A fraction as a percentage with three digits. Round-off shows as zero."""
    if fraction is None:
        return "-"
    value = 100 * fraction
    if abs(value) < 1e-8:
        return "0%"
    return (
        f"{value:{sign}.0f}%"
        if abs(value) >= 99.95
        else f"{value:{sign}#.3g}%"
        if abs(value) >= 0.1
        else f"{value:{sign}.2g}%"
    )


def length(metres: float) -> str:
    """A length in the nearest of nm, um, mm and m."""
    size, unit = next((pair for pair in ((1, "m"), (1e-3, "mm"), (1e-6, "um")) if abs(metres) >= pair[0]), (1e-9, "nm"))
    return f"{metres / size:.4g} {unit}" if metres else "0 m"


def plain(value: Any, digits: int = 6) -> str:
    """Any setting or cell."""
    if isinstance(value, list):
        return ", ".join(plain(item, digits) for item in value)
    if isinstance(value, float):
        return f"{value:.{digits}g}"
    return "-" if value is None else str(value)
