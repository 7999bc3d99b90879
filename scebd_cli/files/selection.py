"""The earlier home of these names. Import them from `scebd_cli.files.species`."""

from scebd_cli.files.species import MOST_SPECIES

__all__ = ["MOST_SPECIES"]
