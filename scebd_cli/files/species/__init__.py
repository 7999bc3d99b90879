"""Species files: one reader a format, one validator, and the writers."""

from scebd_cli.files.species.document import read_document, to_document
from scebd_cli.files.species.load import load_mixture, save_mixture
from scebd_cli.files.species.raw import MOST_SPECIES
from scebd_cli.files.species.table import species_rows

__all__ = ["MOST_SPECIES", "load_mixture", "read_document", "save_mixture", "species_rows", "to_document"]
