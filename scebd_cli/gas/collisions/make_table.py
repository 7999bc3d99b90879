"""Writes the shipped table of collision integrals again, by quadrature. It takes a few minutes:

python -m scebd_cli.gas.collisions.make_table
"""

from importlib import resources

import numpy as np

from scebd_cli.gas.collisions import omega_table
from scebd_cli.gas.collisions.potentials import Stockmayer


def main() -> None:
    """Write the integrals at every reduced dipole and T*, over the table in the package."""
    table = []
    for dipole in omega_table.REDUCED_DIPOLES:
        potential = Stockmayer(reduced_dipole=dipole)
        table.append(omega_table.by_quadrature(potential, omega_table.REDUCED_TEMPERATURES, omega_table.TABLE_ORDER))
    np.save(str(resources.files("scebd_cli.gas.collisions").joinpath(omega_table.FILE_NAME)), table)


if __name__ == "__main__":
    main()
