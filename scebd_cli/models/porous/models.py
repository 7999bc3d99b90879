"""The porous models' names, gathered for the modules that import them from here."""

from scebd_cli.models.porous.base import BASES, PorousModel, knudsen_diffusivities
from scebd_cli.models.porous.bifurcation import KNUDSEN_FITS
from scebd_cli.models.porous.registry import make_porous_model

__all__ = ["BASES", "KNUDSEN_FITS", "PorousModel", "knudsen_diffusivities", "make_porous_model"]
