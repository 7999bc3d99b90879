"""The earlier home of these names. Import them from `scebd_cli.files.species`."""

from scebd_cli.files.species import read_document, to_document

__all__ = ["read_document", "to_document"]
