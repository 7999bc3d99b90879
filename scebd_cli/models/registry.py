"""The flux models by name. A new model needs one entry in `MODELS`."""

import inspect
from collections.abc import Callable, Mapping
from importlib import import_module
from typing import Any, TypeVar

from scebd_cli.errors import InputError, one_of
from scebd_cli.gas.mixture import Mixture
from scebd_cli.models.base import BatchedModel

# Each name's module in this package, and its class there.
MODELS = {
    "exact": "exact.Exact",
    "scebd": "scebd.FrictionWeighted",
    "scebd-mole": "scebd.MoleWeighted",
    "scebd-mass": "scebd.MassWeighted",
    "scebd-a2": "scebd.FirstOrderWeighted",
    "scebd-a3": "scebd.SecondOrderWeighted",
    "scebd-implicit": "scebd_implicit.ImplicitlyWeighted",
    "bifurcation": "bifurcation.Bifurcation",
    "bifurcation-power": "bifurcation.PowerBifurcation",
    "bifurcation-sqrt": "bifurcation.SquareRootBifurcation",
    "ern-giovangigli": "ern_giovangigli.ErnGiovangigli",
    "low-rank": "low_rank.LowRank",
}
ALIASES = {"mixture-averaged": "scebd-mass"}

Model = TypeVar("Model")


def model_names() -> list[str]:
    """The names that `make_model` takes, aliases apart."""
    return list(MODELS)


def registered_name(name: str) -> str:
    """The name in `MODELS` for a name or an alias."""
    return ALIASES.get(one_of("model", name, [*MODELS, *ALIASES]), name)


def _model_class(name: str) -> type[BatchedModel]:
    module, _, member = MODELS[registered_name(name)].partition(".")
    found: type[BatchedModel] = getattr(import_module(f"scebd_cli.models.{module}"), member)
    return found


def construct(name: str, factory: Callable[..., Model], mixture: Mixture, options: Mapping[str, Any]) -> Model:
    """Call a model's constructor, refusing unknown options by name."""
    known = list(inspect.signature(factory).parameters)[1:]
    for option in options:
        if not known:
            raise InputError(f"model {name} takes no options. Leave out '{option}'.")
        one_of(f"option of model {name}", option, known)
    return factory(mixture, **options)


def make_model(name: str, mixture: Mixture, **options: Any) -> BatchedModel:
    """Set up a flux model for a mixture.

    >>> from scebd_cli import load_mixture
    >>> model = make_model("scebd", load_mixture("ramshaw-chang", select=["N2", "O2"]))
    >>> model.mass_fluxes([0.8, 0.2], [1.0, -1.0], 1500, 101325).round(7).tolist()
    [-8.27e-05, 8.27e-05]
    """
    return construct(name, _model_class(name), mixture, options)


def model_covering(name: str, mixture: Mixture, low: float, high: float) -> BatchedModel:
    """A model with its default options, set up for temperatures from `low` to `high`."""
    return _model_class(name)._covering(mixture, low, high)
