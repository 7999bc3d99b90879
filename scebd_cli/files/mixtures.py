"""The earlier home of these names. Import them from `scebd_cli.files.species`."""

from scebd_cli.files.species import load_mixture, save_mixture

__all__ = ["load_mixture", "save_mixture"]
