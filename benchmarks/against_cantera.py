"""Times scebd and Cantera in one run and on the same states, and prints the tables of docs/performance.md.

    python benchmarks/against_cantera.py [LARGE_MECHANISM.yaml]

Every state has its own composition, temperature (300 to 2500 K) and pressure. Our time is that of the public call,
with its checks. Cantera is timed from Python: it sets each state and returns its coefficients, and turning those into
fluxes is not counted. Each time is the best of several rounds, in which all take turns. All run on one thread, but for
the column that says otherwise.
"""

import os

for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
    os.environ[variable] = "1"

import argparse  # noqa: E402
import platform  # noqa: E402
import tracemalloc  # noqa: E402
from dataclasses import replace  # noqa: E402
from functools import partial  # noqa: E402
from pathlib import Path  # noqa: E402
from time import perf_counter  # noqa: E402
from typing import NamedTuple  # noqa: E402

import cantera  # noqa: E402
import numpy as np  # noqa: E402

import scebd_cli as scebd  # noqa: E402

DATA = Path(cantera.__file__).parent / "data"
SECONDS_PER_TIMING = 0.03


class Case(NamedTuple):
    """One of our models, and Cantera's transport model and property for the same job."""

    model: str
    transport: str
    coefficients: str


LOW_RANK = Case("low-rank", "multicomponent", "multi_diff_coeffs")
SORET = Case("first-order", "multicomponent", "thermal_diff_coeffs")
CASES = [LOW_RANK, Case("scebd", "mixture-averaged", "mix_diff_coeffs"), LOW_RANK._replace(model="exact"), SORET]


class States(NamedTuple):
    x: np.ndarray
    forces: np.ndarray
    T: np.ndarray
    p: np.ndarray

    def first(self, count):
        return States(*(array[:count] for array in self))


def random_states(cells, count):
    rng = np.random.default_rng(0)
    x, forces = rng.random((cells, count)), rng.uniform(-1, 1, (cells, count))
    x /= x.sum(axis=1, keepdims=True)
    forces -= forces.mean(axis=1, keepdims=True)
    return States(x, forces, rng.uniform(300, 2500, cells), rng.uniform(0.5e5, 2e5, cells))


def our_call(case, mixture, **backend):
    """A function from states to our results."""
    if case == SORET:
        soret = scebd.make_soret_model(case.model, mixture, **backend)
        return lambda states: soret.ratios(states.x, states.T)
    model = scebd.make_model(case.model, mixture, **backend)
    return lambda states: model.mass_fluxes(*states)


def run_cantera(gas, case, states):
    for state in zip(states.T, states.p, states.x, strict=True):
        gas.TPX = state
        getattr(gas, case.coefficients)


def read_and_write(case, states):
    """The least that any kernel must do: read its arrays, and write a new one."""
    return -states.x if case == SORET else states.x + states.forces


def seconds(function, *arguments):
    start = perf_counter()
    function(*arguments)
    return perf_counter() - start


def microseconds_per_state(runs, rounds):
    """The best time of each (function, states). Short calls are repeated, to outlast the timer's own cost."""
    repeats = [max(1, int(SECONDS_PER_TIMING / seconds(*run))) for run in runs]
    best = np.full(len(runs), np.inf)
    for _ in range(rounds):
        for k, (function, states) in enumerate(runs):
            total = sum(seconds(function, states) for _ in range(repeats[k]))
            best[k] = min(best[k], 1e6 * total / repeats[k] / len(states.T))
    return best


def shown(value):
    """Three digits, without an exponent."""
    rounded = float(f"{value:.3g}")
    return f"{rounded:,.0f}" if rounded >= 100 else f"{rounded:g}"


def table(*columns):
    print("\n| " + " | ".join(columns) + " |\n" + "|---" * len(columns) + "|")


def row(*cells):
    print("| " + " | ".join(shown(cell) if isinstance(cell, float) else str(cell) for cell in cells) + " |", flush=True)


class Mechanism:
    """A file as both codes load it."""

    def __init__(self, path, cells):
        self.path = path
        self.mixture = scebd.load_mixture(path)
        self.states = random_states(cells, len(self.mixture))
        self.gases, self.cantera_set_up = {}, {}
        for transport in ("multicomponent", "mixture-averaged"):
            start = perf_counter()
            self.gases[transport] = cantera.Solution(str(path), transport_model=transport)
            self.cantera_set_up[transport] = perf_counter() - start

    def cantera_run(self, case):
        few = self.states.first(max(2, 1_000_000 // len(self.mixture) ** 2))
        return partial(run_cantera, self.gases[case.transport], case), few

    def cantera_fluxes(self, x, forces, T, p):
        gas = self.gases["multicomponent"]
        gas.TPX = T, p, x
        M = gas.molecular_weights
        return gas.density * M / gas.mean_molecular_weight**2 * (gas.multi_diff_coeffs @ (M * forces))


def large_batches(mechanisms, rounds):
    table("Species", "Model", "Cantera", "NumPy", "Ratio", "C", "Ratio", "Read and write", "Gain from 2 threads")
    for mechanism in mechanisms:
        count = len(mechanism.mixture)
        for case in CASES:
            states = mechanism.states
            if case.model in ("exact", "first-order"):
                states = states.first(max(32, 8_000_000 // count**2))
            backends = {}, {"backend": "c"}, {"backend": "c", "threads": 2}
            runs = [(our_call(case, mechanism.mixture, **backend), states) for backend in backends]
            runs += [mechanism.cantera_run(case), (partial(read_and_write, case), states)]
            numpy, c, two_threads, theirs, floor = microseconds_per_state(runs, rounds if count < 200 else 4)
            row(count, f"`{case.model}`", theirs, numpy, theirs / numpy, c, theirs / c, floor, c / two_threads)


def small_batches(mechanism, rounds):
    table("States per call", "Cantera", "NumPy", "Ratio", "C", "Ratio")
    calls = [our_call(LOW_RANK, mechanism.mixture, backend=backend) for backend in ("numpy", "c")]
    for cells in (1, 200):
        runs = [(call, mechanism.states.first(cells)) for call in calls]
        numpy, c, theirs = microseconds_per_state([*runs, mechanism.cantera_run(LOW_RANK)], rounds)
        row(cells, theirs, numpy, theirs / numpy, c, theirs / c)


def extra_megabytes(call, states):
    """Peak memory beyond the input and the output."""
    tracemalloc.start()
    result = call(states)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return (peak - result.nbytes) / 1e6


def relative_error(values, reference):
    return f"{np.linalg.norm(values - reference) / np.linalg.norm(reference):.0e}"


def set_up_and_errors(mechanisms):
    table(
        "Species", "Model", "Set-up (s)", "Cantera's (s)", "Error against `exact`", "Against Cantera", "C against NumPy"
    )
    for mechanism in mechanisms:
        few = mechanism.states.first(8)
        theirs = np.array([mechanism.cantera_fluxes(*state) for state in zip(*few, strict=True)])
        exact = scebd.make_model("exact", mechanism.mixture).mass_fluxes(*few)
        for case in CASES[:3]:
            start = perf_counter()
            fluxes = our_call(case, scebd.load_mixture(mechanism.path))(few)
            set_up = f"{perf_counter() - start:.2f}", f"{mechanism.cantera_set_up[case.transport]:.2f}"
            compiled = our_call(case, mechanism.mixture, backend="c")(few)
            against_exact = "" if case.model == "exact" else relative_error(fluxes, exact)
            errors = against_exact, relative_error(fluxes, theirs), relative_error(compiled, fluxes)
            row(len(mechanism.mixture), f"`{case.model}`", *set_up, *errors)


def without_repeats(mechanism):
    """The worst case for us: no two species share their parameters, as isomers do in real mechanisms."""
    species = [replace(s, well_depth=s.well_depth * (1 + 1e-4 * i)) for i, s in enumerate(mechanism.mixture.species)]
    for case in CASES[:2]:
        calls = [our_call(case, scebd.Mixture(species), backend=backend) for backend in ("numpy", "c")]
        numpy, c = microseconds_per_state([(call, mechanism.states.first(5000)) for call in calls], rounds=2)
        print(f"{case.model}, {len(species)} distinct species: {shown(numpy)} us per state in NumPy, {shown(c)} in C")


def a_million_states(mixture):
    states = random_states(1_000_000, len(mixture))
    for backend in ("numpy", "c"):
        call = our_call(LOW_RANK, mixture, backend=backend)
        tenth, whole = microseconds_per_state([(call, states.first(100_000)), (call, states)], rounds=2)
        print(
            f"low-rank, {len(mixture)} species, {backend}: 1,000,000 states take {10 * whole / tenth:.1f} times "
            f"as long as 100,000, and {extra_megabytes(call, states):.0f} MB beyond input and output"
        )


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("large", nargs="?", type=Path, help="a Cantera YAML mechanism of about 600 species")
    parser.add_argument("--cells", type=int, default=20_000, help="states per call (default: 20000)")
    parser.add_argument("--rounds", type=int, default=15, help="rounds per timing (default: 15)")
    options = parser.parse_args()
    if options.large and not options.large.is_file():
        parser.error(f"{options.large} is not a file")
    if options.cells < 200 or options.rounds < 1:
        parser.error("--cells must be at least 200, and --rounds at least 1")
    print(f"{platform.machine()}, NumPy {np.__version__}, Cantera {cantera.__version__}, {options.cells} states")
    print("Times are in microseconds per state, and each ratio is Cantera's time over ours.")
    paths = filter(None, (DATA / "h2o2.yaml", DATA / "gri30.yaml", options.large))
    mechanisms = [Mechanism(path, options.cells) for path in paths]
    large_batches(mechanisms, options.rounds)
    small_batches(mechanisms[1], options.rounds)
    set_up_and_errors(mechanisms)
    print()
    if options.large:
        without_repeats(mechanisms[2])
    a_million_states(mechanisms[1].mixture)


if __name__ == "__main__":
    main()
