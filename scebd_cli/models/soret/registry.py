"""The models of multicomponent thermal diffusion by name. A new model needs one entry in `SORET_MODELS`."""

from typing import Any

from scebd_cli.errors import one_of
from scebd_cli.gas.mixture import Mixture
from scebd_cli.models.registry import construct
from scebd_cli.models.soret.base import NoSoret, SoretModel
from scebd_cli.models.soret.kinetic import FirstOrder, Kinetic
from scebd_cli.models.soret.kuo import Kuo
from scebd_cli.models.soret.mixture_rules import LightSpecies, Wilke

SORET_MODELS: dict[str, type[SoretModel]] = {
    "kinetic": Kinetic,
    "first-order": FirstOrder,
    "wilke": Wilke,
    "light-species": LightSpecies,
    "kuo": Kuo,
    "none": NoSoret,
}


def soret_model_names() -> list[str]:
    """The names that `make_soret_model` takes, the reference first.

    >>> soret_model_names()
    ['kinetic', 'first-order', 'wilke', 'light-species', 'kuo', 'none']
    """
    return list(SORET_MODELS)


def make_soret_model(name: str, mixture: Mixture, **options: Any) -> SoretModel:
    """Set up a model of thermal diffusion for a mixture of any number of species.

    `kinetic` takes the Sonine `order` (1 to 3, default 3), `rotation` (default True) and `steps` of conjugate
    gradients (default: solve in full). `first-order` takes the last two, and the other models none.
    docs/soret.md gives their equations and sources.

    >>> from scebd_cli import load_mixture
    >>> soret = make_soret_model("kinetic", load_mixture("hydrogen-air", select=["H2", "O2", "N2"]))
    >>> soret.ratios([0.3, 0.15, 0.55], 1200).round(3).tolist()
    [-0.079, 0.019, 0.059]
    """
    return construct(name, SORET_MODELS[one_of("Soret model", name, SORET_MODELS)], mixture, options)
