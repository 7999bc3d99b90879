"""Times scebd and Cantera in one run, on one thread each and on the same states.

    python benchmarks/against_cantera.py [LARGE_MECHANISM.yaml]

Every state has its own composition, temperature (300 to 2500 K) and pressure. Our time is that of the public
`mass_fluxes`. Cantera's is that of setting the state and getting its diffusion coefficients; turning those into fluxes
is not counted. Each time is the best of several rounds, in which the two take turns.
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

import cantera  # noqa: E402
import numpy as np  # noqa: E402

import scebd_cli as scebd  # noqa: E402

PEERS = {"low-rank": "multicomponent", "scebd": "mixture-averaged", "exact": "multicomponent"}
COEFFICIENTS = {"multicomponent": "multi_diff_coeffs", "mixture-averaged": "mix_diff_coeffs"}
DATA = Path(cantera.__file__).parent / "data"


def random_states(cells, count):
    rng = np.random.default_rng(0)
    x, forces = rng.random((cells, count)), rng.uniform(-1, 1, (cells, count))
    x /= x.sum(axis=1, keepdims=True)
    forces -= forces.mean(axis=1, keepdims=True)
    return x, forces, rng.uniform(300, 2500, cells), rng.uniform(0.5e5, 2e5, cells)


def seconds(function, *arguments):
    start = perf_counter()
    function(*arguments)
    return perf_counter() - start


def run_cantera(gas, coefficients, x, forces, T, p):
    for state in zip(T, p, x, strict=True):
        gas.TPX = state
        getattr(gas, coefficients)


def cantera_fluxes(gas, x, forces, T, p):
    gas.TPX = T, p, x
    M = gas.molecular_weights
    return gas.density * M / gas.mean_molecular_weight**2 * (gas.multi_diff_coeffs @ (M * forces))


def extra_megabytes(model, states):
    """Peak memory beyond the input and the output."""
    tracemalloc.start()
    fluxes = model.mass_fluxes(*states)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return (peak - fluxes.nbytes) / 1e6


def compare(path, cells, rounds):
    gases, set_up = {}, {}
    for peer in COEFFICIENTS:
        start = perf_counter()
        gases[peer] = cantera.Solution(str(path), transport_model=peer)
        set_up[peer] = perf_counter() - start
    count = gases["multicomponent"].n_species
    states = random_states(cells, count)

    def first(number):
        return [array[:number] for array in states]

    few = first(8)
    theirs = np.array([cantera_fluxes(gases["multicomponent"], *state) for state in zip(*few, strict=True)])
    exact = scebd.make_model("exact", scebd.load_mixture(path)).mass_fluxes(*few)
    for name, peer in PEERS.items():
        start = perf_counter()
        model = scebd.make_model(name, scebd.load_mixture(path))
        fluxes = model.mass_fluxes(*few)
        ours_set_up = perf_counter() - start
        slow = min(cells, max(10, 8_000_000 // count**2))
        own = slow if name == "exact" else cells
        ours = cantera_time = np.inf
        for _ in range(rounds if count < 200 else min(rounds, 3)):
            ours = min(ours, seconds(model.mass_fluxes, *first(own)) / own)
            cantera_time = min(cantera_time, seconds(run_cantera, gases[peer], COEFFICIENTS[peer], *first(slow)) / slow)
        errors = (np.linalg.norm(fluxes - reference) / np.linalg.norm(reference) for reference in (exact, theirs))
        print(
            f"| {count} | `{name}` | {ours * 1e6:.2f} | {peer} | {cantera_time * 1e6:,.1f} "
            f"| {cantera_time / ours:,.1f} | {ours_set_up:.2f} / {set_up[peer]:.2f} "
            f"| {extra_megabytes(model, first(own)):.0f} | " + " | ".join(f"{error:.1e}" for error in errors) + " |"
        )


def without_repeats(path, cells, rounds):
    """The worst case for us: no two species share their parameters, as isomers do in real mechanisms."""
    species = scebd.load_mixture(path).species
    unique = [replace(s, well_depth=s.well_depth * (1 + 1e-9 * i)) for i, s in enumerate(species)]
    states = random_states(cells, len(species))
    for name in ("low-rank", "scebd"):
        start = perf_counter()
        model = scebd.make_model(name, scebd.Mixture(unique))
        set_up = perf_counter() - start
        best = min(seconds(model.mass_fluxes, *states) for _ in range(rounds))
        print(f"{name}, {len(species)} distinct species: {best / cells * 1e6:.1f} us per state, set-up {set_up:.2f} s")


def scaling():
    mixture = scebd.load_mixture(DATA / "gri30.yaml")
    states = random_states(1_000_000, len(mixture))
    for name in ("low-rank", "scebd"):
        model = scebd.make_model(name, mixture)
        tenth, whole = (
            min(seconds(partial(model.mass_fluxes, *(a[:n] for a in states))) for _ in range(3))
            for n in (100_000, 1_000_000)
        )
        print(
            f"{name}, 53 species: 1,000,000 states take {whole / tenth:.1f} times as long as 100,000, "
            f"and {extra_megabytes(model, states):.0f} MB beyond input and output"
        )


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("large", nargs="?", type=Path, help="a Cantera YAML mechanism of about 600 species")
    parser.add_argument("--cells", type=int, default=20_000, help="states per call (default: 20000)")
    parser.add_argument("--rounds", type=int, default=15, help="rounds per timing (default: 15)")
    options = parser.parse_args()
    if options.large and not options.large.is_file():
        parser.error(f"{options.large} is not a file")
    print(f"{platform.machine()}, NumPy {np.__version__}, Cantera {cantera.__version__}, {options.cells} states\n")
    print(
        "| Species | Ours | us per state | Cantera's | us per state | Ratio | Set-up, ours / theirs (s) | Memory (MB) "
        "| Error against `exact` | Against Cantera's multicomponent |\n" + "|---" * 10 + "|"
    )
    for path in filter(None, (DATA / "h2o2.yaml", DATA / "gri30.yaml", options.large)):
        compare(path, options.cells, options.rounds)
    print()
    if options.large:
        without_repeats(options.large, options.cells, 2)
    scaling()


if __name__ == "__main__":
    main()
