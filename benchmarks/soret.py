"""The cost of the Soret models, as a ratio to Cantera's in the same run. docs/soret.md holds the results.

    python benchmarks/soret.py
    python benchmarks/soret.py --mechanism nc7_ver3.1_mech.yaml --states 150 --models kinetic --cantera-states 2

Both sides run on one thread and are timed in CPU time. Every state has its own temperature and composition.
"""

import argparse
import os
import resource
import time
from functools import partial

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # before NumPy loads

import cantera
import numpy as np

import scebd_cli as scebd

# The transport model of Cantera that each of ours is set against.
PEERS = {"kinetic": "multicomponent", "first-order": "multicomponent", "wilke": "mixture-averaged"}


def seconds(work):
    start = time.process_time()
    work()
    return time.process_time() - start


def canteras_coefficients(gas, x, T):
    coefficients = np.empty_like(x)
    for state in range(len(T)):
        gas.TPX = T[state], cantera.one_atm, x[state]
        coefficients[state] = gas.thermal_diff_coeffs
    return coefficients


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--mechanism", default="gri30.yaml", help="a Cantera YAML file")
    parser.add_argument("--models", nargs="+", default=scebd.soret_model_names()[:-1])
    parser.add_argument("--states", type=int, default=2000)
    parser.add_argument("--cantera-states", type=int, default=300)
    parser.add_argument("--repeats", type=int, default=5, help="the fastest counts")
    arguments = parser.parse_args()

    mixture = scebd.load_mixture(arguments.mechanism)
    random = np.random.default_rng(0)
    x = random.dirichlet(np.ones(len(mixture)), arguments.states)
    T = random.uniform(300, 2500, arguments.states)
    few = slice(arguments.cantera_states)

    print(f"{len(mixture)} species, {arguments.states} states. Microseconds per state, and seconds for the first call.")
    print(f"{'model':14}{'first call':>12}{'k_T':>10}{'D_T':>10}{'Cantera D_T':>13}{'times as fast':>15}{'peak MB':>9}")
    for name in arguments.models:
        start = time.process_time()
        model = scebd.make_soret_model(name, mixture)
        model.coefficients(x, T)
        first_call = time.process_time() - start
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024

        calls = [(partial(model.ratios, x, T), len(T)), (partial(model.coefficients, x, T), len(T))]
        if name in PEERS and arguments.cantera_states:
            gas = cantera.Solution(arguments.mechanism, transport_model=PEERS[name])
            calls.append((partial(canteras_coefficients, gas, x[few], T[few]), len(T[few])))
        rounds = [[seconds(work) / states * 1e6 for work, states in calls] for _ in range(arguments.repeats)]
        ratios, coefficients, *peer = np.min(rounds, axis=0)
        against = f"{peer[0]:13.1f}{peer[0] / coefficients:15.1f}" if peer else " " * 28
        print(f"{name:14}{first_call:12.2f}{ratios:10.1f}{coefficients:10.1f}{against}{peak:9.0f}")


if __name__ == "__main__":
    main()
