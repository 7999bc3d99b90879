"""The species sets and study configs that ship with the package."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent


def bundled(kind: str) -> dict[str, Path]:
    """The files of one kind, "species" or "configs", by name."""
    in_wheel = _PACKAGE / "bundled" / kind
    folder = in_wheel if in_wheel.is_dir() else _PACKAGE.parent / kind
    return {path.stem: path for path in sorted(folder.glob("*.yaml"))}
