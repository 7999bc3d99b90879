"""Config files: a study's settings as YAML, or the run.json of an earlier run."""

from collections.abc import Collection
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from scebd_cli.errors import InputError
from scebd_cli.files.bundled import bundled
from scebd_cli.files.mixtures import load_mixture
from scebd_cli.files.results import RUN_FILE, parse_record, settled
from scebd_cli.files.species_yaml import read_document
from scebd_cli.files.text import read_text
from scebd_cli.files.yaml_tree import check_version, checked_map, parse_yaml, place
from scebd_cli.gas.mixture import Mixture

_GENERAL_KEYS = (
    "species",
    "select",
    "thermo",
    "mech",
    "phase",
    "study",
    "paper",
    "published",
    "claims",
    "format_version",
)


@dataclass(frozen=True)
class Config:
    """A config's values as written. Paths in it are relative to its own folder."""

    path: Path = Path()
    values: dict[str, Any] = field(default_factory=dict)

    def place(self, key: str) -> str:
        """The file and line of a key."""
        return place(self.path, self.values, key)

    def text(self, key: str) -> str | None:
        """A key's single value."""
        value = self.values.get(key)
        if value is not None and not isinstance(value, str):
            raise InputError(f"{self.place(key)}: {key} must be one name or path.")
        return value

    def file(self, key: str) -> Path | None:
        """A key's file."""
        return self.path.parent / Path(name).expanduser() if (name := self.text(key)) else None

    def checked(self, settings: Collection[str]) -> "Config":
        """The config, with every key known."""
        return Config(self.path, checked_map(self.values, [*settings, *_GENERAL_KEYS], self.path, "a config"))

    def mixture(self, default: str | None, options: dict[str, Any]) -> Mixture | None:
        """The config's species or else the default set. `options` for `load_mixture` override the config's own."""
        select = self.values.get("select")
        if isinstance(select, dict):
            raise InputError(f"{self.place('select')}: select must be a list of names.")
        own = {"select": select, "thermo": self.file("thermo"), "mech": self.file("mech"), "phase": self.text("phase")}
        options = {key: own[key] if value is None else value for key, value in (own | options).items()}
        source = self.values.get("species", default)
        if isinstance(source, dict | list):
            return read_document(
                source if isinstance(source, dict) else {"species": source}, self.path, options["select"]
            )
        if source is None:
            return None
        is_set = str(source).lower() in bundled("species") and not (self.path.parent / source).is_file()
        return load_mixture(bundled("species")[source.lower()] if is_set else self.file("species") or "", **options)


def load_config(path: Path) -> Config:
    """Read a config. Its keys are checked later, against the study that uses it."""
    if path.name == RUN_FILE and path.parent.is_dir():
        with settled(path.parent):
            text = read_text(path, any_size=True)
    else:
        text = read_text(path)
    if text.lstrip().startswith("{") and '"program_version"' in text:
        record = parse_record(text, path)
        general = {key: record[key] for key in ("study", "paper", "species") if record.get(key)}
        return Config(path, record["settings"] | general)
    document = parse_yaml(text, path)
    if not isinstance(document, dict):
        raise InputError(f"{path}: a config must be a mapping of settings, such as 'temperature: 1500'.")
    check_version(document, path)
    return Config(path, document)
