"""Species files: one reader a format, one validator, and the writers."""

from scebd_cli.files.species.document import read_document
from scebd_cli.files.species.load import load_mixture
from scebd_cli.files.species.raw import MOST_SPECIES
from scebd_cli.files.species.save import save_mixture, species_rows, to_document

__all__ = ["MOST_SPECIES", "load_mixture", "read_document", "save_mixture", "species_rows", "to_document"]
