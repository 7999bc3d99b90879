"""Identities that the rotational data must obey, whatever the other molecular data."""

from dataclasses import replace

import numpy as np
from support import assert_close

import scebd_cli as scebd

N2, H2 = scebd.load_mixture("hydrogen-air", ["N2", "H2"]).species


def ratios(*species):
    return scebd.make_soret_model("kinetic", scebd.Mixture(species)).ratios(
        np.full(len(species), 1 / len(species)), 900
    )


def test_a_collision_number_below_one_counts_as_one():
    """CHEMKIN's and Cantera's rule, which six molecules of GRI-Mech 3.0 need."""
    zero, half, one, two = (ratios(H2, replace(N2, rotational_relaxation=Z)) for Z in (0.0, 0.5, 1.0, 2.0))
    assert_close([zero, half], [one, one], 1e-12)
    assert np.abs(two - one).max() > 1e-4 * np.abs(one).max()


def test_species_that_differ_only_in_rotation_are_not_lumped():
    """Analytic: the ratios are continuous in the well depth, a tiny change of which keeps any two species apart."""
    slow = replace(N2, name="slow", rotational_relaxation=200.0)
    assert_close(ratios(H2, N2, slow), ratios(H2, N2, replace(slow, well_depth=N2.well_depth * (1 + 1e-9))), 1e-7)
