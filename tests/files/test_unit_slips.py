"""Values that are each in range, but that only a slip of unit explains together."""

from dataclasses import replace

import pytest

import scebd_cli as scebd

NITROGEN = scebd.Species("N2", 0.028014, 3.621e-10, 97.53)


@pytest.mark.parametrize("name", ["hydrogen-air", "svehla", "hydrocarbons", "helium-potassium", "ramshaw-chang"])
def test_every_bundled_species_in_kg_per_kmol_warns(name):
    for species in scebd.load_mixture(name).species:
        with pytest.warns(scebd.ScebdWarning, match="looks like kg/kmol"):
            replace(species, molar_mass=1000 * species.molar_mass)


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"well_depth": 97.53 * 8314.46}, "J/kmol"),
        ({"polarizability": 1.76e-24}, r"cm\^3"),
        ({"molar_mass": 0.002016, "diameter": 38e-10, "well_depth": 2.92}, "not the well depth"),
    ],
)
def test_other_slips_warn(values, message):
    with pytest.warns(scebd.ScebdWarning, match=message):
        replace(NITROGEN, **values)


@pytest.mark.parametrize(
    ("mass", "diameter"), [(0.968, 13.4), (122.1, 16.9), (3.94e6, 16.9), (0.012, 12.9), (4e3, 190)]
)
def test_soot_is_quiet(mass, diameter, recwarn):
    """BIN3CJ, BIN10BJ, BIN25AJ and CSOLID of the CRECK soot mechanism, and a sphere of 1850 kg/m3."""
    scebd.Species("soot", mass, diameter * 1e-10, 2800)
    assert not recwarn
