"""The public `make_model` and `make_soret_model`, which choose between NumPy and the C kernels."""

from functools import cached_property
from typing import Any, TypeGuard

import numpy as np
from numpy.typing import ArrayLike

from scebd_cli.arrays import Array, is_count, pressures, temperatures
from scebd_cli.constants import ATMOSPHERE
from scebd_cli.errors import InputError, one_of
from scebd_cli.gas.mixture import Mixture, pair_data
from scebd_cli.kernels.library import Library, unserved_cells
from scebd_cli.kernels.source import Program
from scebd_cli.kernels.tables import (
    DEFAULT_RANGE,
    flux_kernel,
    flux_kernel_names,
    require_kernel,
    soret_kernel,
    soret_kernel_names,
)
from scebd_cli.models import registry
from scebd_cli.models.balance import warn_of_remainder
from scebd_cli.models.base import BatchedModel, velocities_from_fluxes
from scebd_cli.models.batch import Batch
from scebd_cli.models.low_rank import LowRank
from scebd_cli.models.soret import registry as soret_registry
from scebd_cli.models.soret.base import SoretModel
from scebd_cli.models.soret.kinetic import Kinetic

BACKENDS = ("numpy", "c")
_DOUBLE = np.dtype(np.float64)
_FEW_VALUES = 4096


def _is_plain(values: ArrayLike) -> TypeGuard[Array]:
    return type(values) is np.ndarray and values.dtype == _DOUBLE and values.flags.carray


class _Delegating:
    """Gives a compiled model the other public attributes of the NumPy model, such as `rank` or `order`."""

    _reference: Any

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self._reference, name)


class CompiledModel(_Delegating):
    """A flux model whose fluxes come from its C kernel.

    Cells that the kernel does not serve go to the NumPy model. So that model refuses bad input in its own words, and
    serves temperatures outside the kernel's tables as it always does.
    """

    _reference: BatchedModel[Any]

    def __init__(self, reference: BatchedModel[Any], threads: int) -> None:
        self._reference = reference
        self._operations = reference.operations
        self.mixture = reference.mixture
        self.threads = threads
        low, high = reference.temperature_range if isinstance(reference, LowRank) else DEFAULT_RANGE
        self._library = Library.of(Program(self.mixture, low, high, fluxes=flux_kernel(reference, low, high)))

    def mass_fluxes(self, x: ArrayLike, driving_forces: ArrayLike, T: ArrayLike, p: ArrayLike = ATMOSPHERE) -> Array:
        """J_i in kg/(m^2 s), (..., N), for x and the forces (1/m) of shape (..., N), T in K and p in Pa."""
        J = self._few_plain_cells(x, driving_forces, T, p)
        if J is not None:
            return J
        batch = Batch(self.mixture, x, T, p, driving_forces)
        J = np.empty((*batch.shape, batch.count))
        complete, remainder = self._library.run(batch, J, self.threads, self._operations)
        if not complete:
            remainder = max(remainder, self._reference.fill_fluxes(batch, J, unserved_cells(batch, J)))
        warn_of_remainder(remainder, batch)
        return J

    def _few_plain_cells(self, x: ArrayLike, forces: ArrayLike, T: ArrayLike, p: ArrayLike) -> Array | None:
        """The fluxes, if there is nothing to convert, broadcast or report. A `Batch` would take longer than they do."""
        if not (_is_plain(x) and _is_plain(forces) and x.shape == forces.shape):
            return None
        if x.shape[-1:] != self.mixture.molar_masses.shape or not 0 < x.size <= _FEW_VALUES:
            return None
        T, p = temperatures(T), pressures(p)
        if not (_is_plain(T) and T.shape == x.shape[:-1] and p.shape in ((), T.shape)):
            return None
        J = np.empty(x.shape)
        complete, remainder = self._library.call(T.size, 1, x, forces, T, J)
        if remainder or not complete:
            return None
        pair_data(self.mixture).check_range(T)
        return J

    def diffusion_velocities(
        self, x: ArrayLike, driving_forces: ArrayLike, T: ArrayLike, p: ArrayLike = ATMOSPHERE
    ) -> Array:
        """u_i - u in m/s, (..., N), for the arguments of `mass_fluxes`. An absent species gets 0."""
        return velocities_from_fluxes(self.mixture, self.mass_fluxes(x, driving_forces, T, p), x, T, p)


class CompiledSoret(_Delegating, SoretModel):
    """A kinetic Soret model whose ratios come from its C kernel. The NumPy model takes the cells that it leaves."""

    _reference: Kinetic
    enters_force = True

    def __init__(self, reference: Kinetic, threads: int) -> None:
        super().__init__(reference.mixture)
        self._reference = reference
        self._operations = reference.operations
        self.threads = threads
        kernel = soret_kernel(reference, *DEFAULT_RANGE)
        self._library = Library.of(Program(self.mixture, *DEFAULT_RANGE, soret=kernel))

    def ratios(self, x: ArrayLike, T: ArrayLike) -> Array:
        batch = Batch(self.mixture, x, T, ATMOSPHERE)
        ratios = np.empty((*batch.shape, batch.count))
        if not self._library.run(batch, ratios, self.threads, self._operations).complete:
            rows = ratios.reshape(-1, batch.count)
            for chunk in batch.chunks(batch.cells, unserved_cells(batch, ratios)):
                rows[chunk.cells] = self._reference.ratios(chunk.x, chunk.T)
        return ratios

    def coefficients(self, x: ArrayLike, T: ArrayLike) -> Array:
        return self._stefan_maxwell.mass_fluxes(x, -self.ratios(x, T), T)

    @cached_property
    def _stefan_maxwell(self) -> BatchedModel[Any] | CompiledModel:
        return make_model("exact", self.mixture, backend="c", threads=self.threads)

    @property
    def operations(self) -> int:
        return self._operations

    @property
    def elastic_species(self) -> tuple[str, ...]:
        return self._reference.elastic_species


def _compiles(backend: str, threads: int) -> bool:
    """Whether the C backend is asked for."""
    one_of("backend", backend, BACKENDS)
    if not is_count(threads):
        raise InputError(f"threads is {threads!r}, but must be a whole number of at least 1.")
    if threads > 1 and backend != "c":
        raise InputError("threads applies to backend='c' only. Choose that backend, or leave threads out.")
    return backend == "c"


def make_model(
    name: str, mixture: Mixture, *, backend: str = "numpy", threads: int = 1, **options: Any
) -> BatchedModel[Any] | CompiledModel:
    """Set up one of `model_names()` for a mixture. The result is a `FluxModel`.

    `low-rank` takes the options `tolerance` and `temperature_range`, `ern-giovangigli` takes `iterations`, and the
    bifurcation models take `reference_temperature`. docs/models.md gives the equations and their sources.

    `backend="c"` builds the model's C kernel with the compiler in the variable CC, or `cc`. It gives the same fluxes
    to 1e-5 of the largest, and splits a large batch among `threads`.

    >>> from scebd_cli import load_mixture
    >>> model = make_model("scebd", load_mixture("ramshaw-chang", select=["N2", "O2"]))
    >>> model.mass_fluxes([0.8, 0.2], [1.0, -1.0], 1500, 101325).round(7).tolist()
    [-8.27e-05, 8.27e-05]
    """
    compiles = _compiles(backend, threads)
    if compiles:
        require_kernel(registry.registered_name(name), flux_kernel_names())
    model = registry.make_model(name, mixture, **options)
    if not compiles or len(mixture) == 1:  # a lone species has no flux to compute
        return model
    return CompiledModel(model, int(threads))


def make_soret_model(
    name: str, mixture: Mixture, *, backend: str = "numpy", threads: int = 1, **options: Any
) -> SoretModel:
    """Set up one of `soret_model_names()`, a model of thermal diffusion, for a mixture of any number of species.

    `kinetic` takes the Sonine `order` (1 to 3, default 3), `rotation` (default True) and `steps` of conjugate
    gradients (default: solve in full). `first-order` takes the last two, and the other models none. docs/soret.md
    gives their equations and sources. `backend` and `threads` are as in `make_model`, for those two models.

    >>> from scebd_cli import load_mixture
    >>> soret = make_soret_model("kinetic", load_mixture("hydrogen-air", select=["H2", "O2", "N2"]))
    >>> soret.ratios([0.3, 0.15, 0.55], 1200).round(3).tolist()
    [-0.079, 0.019, 0.059]
    """
    compiles = _compiles(backend, threads)
    model = soret_registry.make_soret_model(name, mixture, **options)
    if not compiles or name == "none":
        return model
    require_kernel(name, soret_kernel_names())
    assert isinstance(model, Kinetic)
    return CompiledSoret(model, int(threads))
