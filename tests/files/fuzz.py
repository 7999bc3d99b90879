"""A seeded fuzzer for all the readers: damaged files must end in a sound result or an InputError, and never hang.

The tests run a few hundred trials. For a longer run, give the seconds and the first seed:

    python tests/files/fuzz.py 600 0
"""

import random
import re
import signal
import sys
import tempfile
import time
import traceback
import warnings
from collections import Counter
from functools import cache
from pathlib import Path

import numpy as np

import scebd_cli as scebd
from scebd_cli.files.matrices import read_matrix
from scebd_cli.files.species import read_document, to_document

TESTS = Path(__file__).parent.parent
LONGEST_TRIAL = 10  # seconds of CPU
WORDS = [
    *(bytes([byte]) for byte in b",;\t|\"'#!&/\\*=:-+.()[]{}<>%\n\r\0\xff\xe9 01"),
    *b"nan inf 1e999 1e-320 1e99 -1 1,234 1_0 9999999*1 END SPECIES THERMO REACT NASA9 ZONE I=0 N=2 BLOCK body".split(),
    *b"label trailer T x y Z D rho p H2 X_H2 (mm) (%) Points:0 &a *a <<: ~ [] {} all name partner phases:".split(),
    "\u0661\u00b2\u0130\ufeff".encode(),
    b" " * 3000,
    b"(" * 3000,
    b"1" * 3000,
]
MORE_PROFILES = [
    b"((line-1 point 3)\n(x\n0\n1e-3\n2e-3\n)\n(temperature\n300\n400\n500\n)\n(n2\n1\n1\n1\n)\n)\n",
    b'VARIABLES = "x" "T" "X_N2"\nZONE T="a" I=3, DATAPACKING=BLOCK\n0 1 2\n300 400 500\n3*1\n'
    b"ZONE I=2\n0 300 1\n1 400 1\n",
    b"position,temperature,pressure,X_H2,X_N2\n0.0,300.0,100000.0,0.5,0.5\n0.001,400.0,100000.0,0.25,0.75\n",
    b"x;y;T;rho;p;H2 (%);N2 (%)\n0;0;300;0,6;100000;50;50\n0,1;0,2;400,5;0,65;100000;25;75\n",
]


@cache
def samples():
    """Each sample's kind and its files by their role."""
    found = [("profile", {"main": content}) for content in MORE_PROFILES]
    for path in sorted((TESTS / "fixtures" / "cases").glob("*/*")):
        files = {"main": path.read_bytes()}
        if path.name == "tran.dat":
            companions = {"thermo": path.with_name("therm.dat"), "mech": path.with_name("chem.inp")}
            found.append(("species", files | {role: p.read_bytes() for role, p in companions.items() if p.exists()}))
        elif path.name == "m.csv":
            found += [("matrix", files)] * 2
        elif path.suffix == ".yaml" and path.name not in ("flame.yaml", "mine.yaml"):
            found.append(("species", files))
        elif path.name not in ("therm.dat", "chem.inp", "mine.yaml"):
            found.append(("profile", files))
    with tempfile.TemporaryDirectory() as folder:
        for name in ("helium-potassium", "hydrogen-air"):
            for path in (Path(folder, f"{name}.yaml"), Path(folder, f"{name}.csv")):
                scebd.save_mixture(scebd.load_mixture(name), path)
                found.append(("species", {"main": path.read_bytes()}))
    return found


@cache
def gas():
    return scebd.load_mixture("hydrogen-air", ["H2", "O2", "H2O", "N2", "H"])


def damaged(content, rng):
    """The content with one change to its bytes, words or lines."""
    at, change = rng.randint(0, len(content)), rng.randrange(9)
    words, lines = re.split(rb"([\s,;:{}\[\]]+)", content), content.split(b"\n")
    word, line = rng.randrange(len(words)), rng.randrange(len(lines))
    if change == 0:
        return content[:at] + rng.choice(WORDS) + content[at:]
    if change == 1:
        return content[:at] + content[at + rng.choice([1, 1, 3, 20, len(content)]) :]
    if change in (2, 3):
        words[word] = rng.choice(WORDS if change == 2 else words)
        return b"".join(words)
    if change == 4:
        return content.replace(words[word] or b" ", rng.choice(WORDS[:-3]))
    if change == 5:
        del lines[line]
    elif change == 6:
        lines.insert(rng.randint(0, len(lines)), lines[line])
    elif change == 7:
        lines.insert(line, rng.choice(rng.choice(samples())[1]["main"].split(b"\n")))
    else:
        lines[line] = rng.choice([bytes.upper, bytes.lower, bytes.strip])(lines[line])
    return b"\n".join(lines)


def check_profile(paths, rng):
    profile = scebd.load_profile(
        paths["main"],
        gas(),
        basis=rng.choice([None, None, "mole", "mass"]),
        pressure=rng.choice([None, None, 1e5]),
        position_unit=rng.choice([None, None, "cm"]),
        solution=rng.choice([None] * 19 + ["2"]),
    )
    steps = np.diff(profile.position)
    assert len(steps) and (np.all(steps > 0) or np.all(steps < 0))
    assert all(np.isfinite(values).all() for values in (profile.temperature, profile.pressure, profile.driving_forces))
    assert min(profile.temperature.min(), profile.pressure.min()) > 0 <= profile.x.min()
    assert np.allclose(profile.x.sum(axis=1), 1)


def check_species(paths, rng):
    mixture = scebd.load_mixture(paths["main"], thermo=paths.get("thermo"), mech=paths.get("mech"))
    saved = paths["main"].with_suffix(rng.choice([".yaml", ".csv"]))
    scebd.save_mixture(mixture, saved, overwrite=True)
    try:
        assert scebd.load_mixture(saved).names == read_document(to_document(mixture), saved).names == mixture.names
    except scebd.InputError as error:
        raise AssertionError(f"what we saved does not open: {error}") from error


def check_matrix(paths, rng):
    names, values = read_matrix(paths["main"])
    assert values.shape == (len(names), len(names))
    assert np.isfinite(values).all()


CHECKS = {"profile": check_profile, "species": check_species, "matrix": check_matrix}


def trial(seed, folder):
    """Read one damaged sample, and return "read" or "refused". Anything else raises."""
    rng = random.Random(seed)
    kind, files = rng.choice(samples())
    files = dict(files)
    for _ in range(rng.choice([1, 1, 2, 3, 6])):
        role = rng.choice(list(files))
        files[role] = damaged(files[role], rng)
    if rng.random() < 0.03:
        kind = rng.choice(list(CHECKS))
    for role, content in files.items():
        Path(folder, role).write_bytes(content)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        warnings.simplefilter("ignore", scebd.ScebdWarning)
        try:
            CHECKS[kind]({role: Path(folder, role) for role in files}, rng)
        except scebd.InputError:
            return "refused"
    return "read"


def main(seconds, seed):
    def interrupt(*_):
        raise RuntimeError("the trial hangs")

    signal.signal(signal.SIGPROF, interrupt)
    outcomes, end, slowest = Counter(), time.monotonic() + seconds, (0.0, seed)
    with tempfile.TemporaryDirectory() as folder:
        while time.monotonic() < end:
            signal.setitimer(signal.ITIMER_PROF, LONGEST_TRIAL)
            start = time.process_time()
            try:
                outcomes[trial(seed, folder)] += 1
            except Exception:
                outcomes["failed"] += 1
                print(f"seed {seed}: {traceback.format_exc(limit=-2)}", flush=True)
            slowest = max(slowest, (time.process_time() - start, seed))
            seed += 1
    signal.setitimer(signal.ITIMER_PROF, 0)
    print(f"{dict(outcomes)}; the slowest trial took {slowest[0]:.2f} s (seed {slowest[1]})")
    return 1 if outcomes["failed"] else 0


if __name__ == "__main__":
    sys.exit(main(float(sys.argv[1]), int(sys.argv[2])))
