"""The earlier home of these names. Import them from `scebd_cli.files.species`."""

from scebd_cli.files.species import species_rows

__all__ = ["species_rows"]
