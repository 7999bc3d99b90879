"""The pairs of a flux model and a Soret model that the study puts into a flame."""

from collections.abc import Sequence
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from scebd_cli.gas.mixture import Mixture
from scebd_cli.models.base import BatchedModel
from scebd_cli.models.registry import model_names
from scebd_cli.models.soret.base import SoretModel
from scebd_cli.models.soret.registry import soret_model_names
from scebd_cli.studies.flame.chemistry import Solution
from scebd_cli.studies.flame.diffusion import PairedModels
from scebd_cli.studies.model_choice import flux_model
from scebd_cli.studies.soret_choice import soret_model

YARDSTICK_FACTOR = 1.1
_YARDSTICK_TEMPERATURE = 1000.0  # K. Any would do, as a measurement scales its pair at all temperatures.


class ModelPair(NamedTuple):
    """The labels of a flux model and of a Soret model."""

    model: str
    soret: str


REFERENCE = ModelPair("exact", "kinetic")
MIXTURE_AVERAGED = ModelPair("scebd-mass", "none")
_SHIPPED = [MIXTURE_AVERAGED, *(ModelPair("scebd-mass", soret) for soret in ("wilke", "light-species", "kuo"))]


def chosen_pairs(models: Sequence[str] | None, sorets: Sequence[str] | None) -> list[ModelPair]:
    """The reference, and then the pairs to judge. A model that is given alone goes with the reference's other half."""
    if models or sorets:
        pairs = [ModelPair(*labels) for labels in product(models or [REFERENCE.model], sorets or [REFERENCE.soret])]
    else:
        pairs = [ModelPair(model, REFERENCE.soret) for model in model_names()]
        pairs += [ModelPair(REFERENCE.model, soret) for soret in soret_model_names()]
        pairs += _SHIPPED
    return list(dict.fromkeys([REFERENCE, *pairs]))


class Laws:
    """Makes the law of diffusion of any pair, for temperatures from `low` to `high`. Each model is set up once."""

    def __init__(self, mixture: Mixture, low: float, high: float) -> None:
        self.mixture = mixture
        self._range = low, high
        self._models: dict[str, BatchedModel[Any]] = {}
        self._sorets: dict[str, SoretModel] = {}

    def parts(self, pair: ModelPair) -> tuple[BatchedModel[Any], SoretModel]:
        """The pair's two models."""
        if pair.model not in self._models:
            self._models[pair.model] = flux_model(pair.model, self.mixture, *self._range)
        if pair.soret not in self._sorets:
            self._sorets[pair.soret] = soret_model(pair.soret, self.mixture)
        return self._models[pair.model], self._sorets[pair.soret]

    def __getitem__(self, pair: ModelPair) -> PairedModels:
        return PairedModels(*self.parts(pair))

    def operations(self, pair: ModelPair) -> int:
        """The pair's cost per state."""
        model, soret = self.parts(pair)
        return model.operations + soret.operations

    def yardstick(self, gas: Solution) -> PairedModels | None:
        """The reference with every D_ij of H and H2 raised by `YARDSTICK_FACTOR`. None if the gas has neither."""
        light = [i for i, species in enumerate(gas.species()) if species.composition in ({"H": 1}, {"H": 2})]
        if not light:
            return None
        names = self.mixture.names
        D = YARDSTICK_FACTOR * self.mixture.binary_diffusivities(np.array(_YARDSTICK_TEMPERATURE))
        pairs = {(min(i, j), max(i, j)) for i, j in product(light, range(len(names)))}
        raised = {(names[i], names[j]): float(D[i, j]) for i, j in sorted(pairs)}
        return Laws(self.mixture.with_measured(raised, _YARDSTICK_TEMPERATURE), *self._range)[REFERENCE]
