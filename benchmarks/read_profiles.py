"""The time and memory that reading a long profile takes, beside numpy.loadtxt on the same file.

    python benchmarks/read_profiles.py [ROWS ...]

The file has 53 species with all their digits, as a stored profile has. Each reading runs in a process of its own, whose
CPU time for the reading and whose peak memory in all are reported. It needs Linux or macOS.
"""

import argparse
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

import scebd_cli as scebd

SPECIES = 53


def mixture():
    return scebd.Mixture(scebd.load_mixture("svehla").species[:SPECIES])


def write_profile(path, rows):
    rng = np.random.default_rng(0)
    with path.open("w") as stream:
        print("x (m)", "T", *(f"Y_{name}" for name in mixture().names), sep=",", file=stream)
        for row in range(rows):
            values = [row * 1e-7, rng.uniform(300, 2500), *rng.dirichlet(np.ones(SPECIES)).tolist()]
            print(*values, sep=",", file=stream)


def measure(reader, path):
    """Print the CPU time in s and the peak memory in MB."""
    gas, start = mixture(), time.process_time()
    if reader == "scebd":
        scebd.load_profile(path, gas)
    else:
        np.loadtxt(path, delimiter=",", skiprows=1)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    print(time.process_time() - start, peak / (1e6 if sys.platform == "darwin" else 1e3))


def in_new_process(reader, path):
    output = subprocess.check_output([sys.executable, __file__, "--measure", reader, path], text=True)
    return [float(word) for word in output.split()]


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("rows", nargs="*", type=int, default=[25_000, 50_000, 100_000])
    parser.add_argument("--measure", nargs=2, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.measure:
        measure(*arguments.measure)
        return
    print("| Rows | File, MB | Peak memory, MB | CPU time, s | Per row, us | Times numpy.loadtxt's time |")
    print("|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "long.csv")
        for rows in arguments.rows:
            write_profile(path, rows)
            (seconds, peak), (peer_seconds, _) = in_new_process("scebd", path), in_new_process("numpy", path)
            size, per_row = path.stat().st_size / 1e6, 1e6 * seconds / rows
            print(
                f"| {rows:,} | {size:.0f} | {peak:.0f} | {seconds:.1f} | {per_row:.0f} | {seconds / peer_seconds:.1f} |"
            )


if __name__ == "__main__":
    main()
