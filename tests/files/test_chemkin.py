"""Masses are sums of standard atomic weights. The polynomial coefficients are made up."""

import re
from contextlib import suppress

import pytest
from support import assert_rows_close, mechanisms, write

import scebd_cli as scebd

BODY = "".join(f"{' 1.00000000E+00' * count:79}{line}\n" for line, count in ((2, 5), (3, 5), (4, 4)))
ETHANOL = 2 * 12.011 + 6 * 1.008 + 15.999


def entry(name, slots, phase="G", fifth="", date="", end=""):
    return f"{name:18}{date:6}{slots:20}{phase:1}   300.000  5000.000 1000.00{fifth:5} 1{end}\n{BODY}"


def transport(name, depth=100.0):
    return f"{name}   2   {depth}   3.500   0.000   0.000   1.000\n"


THERMO = (
    "THERMO ALL\n 300. 1000. 5000.\n" + entry("H2", "H   2") + entry("O2", "O   2") + entry("AR", "AR  1") + "END\n"
)
TRANSPORT = transport("AR") + transport("O2") + transport("H2") + transport("XE")
MECH = "ELEMENTS H O AR END\nSPECIES\nH2 O2\nAR\nEND\nREACTIONS\nH2+O2=O2+H2 1 0 0\nEND\n"


def load(tran=TRANSPORT, thermo=THERMO, mech=MECH, **options):
    companions = {key: write(key, content) for key, content in (("thermo", thermo), ("mech", mech)) if content}
    return scebd.load_mixture(write("tran", tran), **companions, **options)


def mass(record):
    return 1e3 * load(transport("X"), "THERMO\n" + record, None).molar_masses[0]


@pytest.mark.parametrize(
    "change",
    [
        lambda text: text,
        lambda text: text.replace("\n", "\r"),
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: "\ufeff" + text.replace("\nO2", "\n\ufeffO2"),
        lambda text: ("! \u00e9\n" * 3000 + text).encode() + b"! \xe9\x81\x00\x1a\x85 junk\n",
        lambda text: text.replace("\n", " ! \x0c\x01 H2 END\n"),
        lambda text: text.replace("   2   ", "\t2\t").replace("H2 O2", "H2\tO2").replace("H2" + " " * 22, "H2\t\t\t"),
        lambda text: (
            text.replace("ELEMENTS", "elem")
            .replace("SPECIES", "Spec")
            .replace("THERMO ALL", "ther")
            .replace("END", "end")
        ),
        lambda text: text.replace("END", ""),
        lambda text: text.replace("4\nEND", "4\nENDOFDATA\n" + entry("H2", "H   9")),
        lambda text: text.replace(transport("XE"), "END\nH2 XE 1.0 2.0 3.0 4.0\n" + transport("H2", 5)),
        lambda text: text.replace("REACTIONS", "THERMO\nEND\nREACTIONS"),
        lambda text: text.replace("THERMO ALL\n 300. 1000. 5000.\n", ""),
        lambda text: text.replace("E+00", "D+00").replace("100.0", "1.0D2"),
        lambda text: text.replace("     1\n", "     1 from Burcat, C2H4 2005\n"),
        lambda text: text.replace("100.0   3.500   0.000   0.000   1.000", "100.0 3.5 0 0 1 estimated"),
    ],
)
def test_quirks_of_text_and_sections(change):
    gas = load(*map(change, (TRANSPORT, THERMO, MECH)))
    assert gas.names == ("H2", "O2", "AR")
    assert gas.molar_masses * 1e3 == pytest.approx([2.016, 31.998, 39.95])
    assert [s.well_depth for s in gas.species] == [100] * 3


@pytest.mark.parametrize(
    "record",
    [
        entry("X", "C   2H   6O   1"),
        entry("X", "C 2  H 6  O 1"),
        entry("X", "C2   H6   O1"),
        entry("X", "c  2.h  6.o  1.   0."),
        entry("X", "C   2H   6O   10   0", date="T 2/92"),
        entry("X", "C 002H 006O 001N 000"),
        entry("X", "C   2H   6O   1N"),
        entry("X", "C   2H   5O   1H   1"),
        entry("X", "C  2 H  6 O  1     0", date="ATCT/A"),
        entry("X", "C   2H   6O   1", phase=" "),
        entry("X", "C   2H   6O   1    G", phase=" "),
        entry("X", "C   2H   6O   1", phase=" G"),
        entry("X", "C   2H   6", fifth="O   1"),
        entry("X", "C   2H   6O   1", fifth="G"),
        entry("X", "C   2H   6", end="O        1"),
        entry("X", "", end="&\nC 2.00 H 6.00 O 1"),
        entry("X", "C   2", end=" &\nH 6 &\nO 1.0D0"),
        entry("X singlet", "C   2H   6O   1"),
        entry("X", "C   2H   6O   1", date="!1998"),
        *(entry("X", "C   2H   6O   1", phase, date=date) for phase in "G " for date in ("g12/00", "G09/  ", "g 8/88")),
        entry("X", "C   2H   6O   1", date="g1200"),
        " " + entry("X", "C   2H   6O   1", date="g10/00"),
        entry("X", "C   2H   6    oO   1"),
        entry("X", "C   2H   6O   1").replace("  300.000", "    1.000"),
        " " + entry("X", "C   2H   6O   1").replace("  300.000", "    1.000"),
        entry("X", "", end="&\nC   2H   6O   1"),
        "X L 7/88C 2H 6O 1 G 300.0 5000.0 1000.0 1\n" + BODY,
        " " + entry("X", "C   2H   6O   1"),
        entry("X", "C   2H   6O   1").replace("X ", "X", 1),
        entry("X", "C   2H   6O   1").replace("X     ", "X", 1),
        "X\tC 2\tH 6\tO 1\tG\t300.0\t5000.0\t1000.0\t1\n" + BODY,
        "THERMO NASA9\nX     a note\n"
        " 1 g 8/88 C   2.00H   6.00O   1.00    0.00    0.00 0   46.0684400    -234950.000\n",
    ],
)
def test_compositions(record):
    assert mass(record) == pytest.approx(ETHANOL)


def test_long_counts_and_shifted_symbols():
    assert mass(entry("X", " 1250H 812", date="     C")) == pytest.approx(1250 * 12.011 + 812 * 1.008)
    assert mass(entry("X", "", end="&\nC 320000000.00 H 16000000.00")) == pytest.approx(3.859648e9)
    assert mass(entry("X", "HE  1").replace("X ", "X", 1)) == pytest.approx(4.002602)
    assert mass(entry("X", "C  10H  220   0")) == pytest.approx(142.286)


@pytest.mark.parametrize(
    ("slots", "atoms"),
    [("C  10H 1000", (10, 1000)), ("C 1000H  10", (1000, 10)), ("C   2H 1234", (2, 1234)), ("  C 2H   6", (2, 6))],
)
@pytest.mark.parametrize("date", ["", "L 7/88", "RUS 78"])
def test_an_overflowing_count_is_right_or_refused(slots, atoms, date):
    try:
        outcome = mass(entry("X", slots, date=date)) == pytest.approx(atoms[0] * 12.011 + atoms[1] * 1.008)
    except scebd.InputError as error:
        outcome = "thermo, line 2" in str(error)
    assert outcome


@pytest.mark.parametrize("phase", ["G", " "])
@pytest.mark.parametrize("date", ["", "L 7/88", "THERM", "ATCT/A", "MAR94"])
def test_a_displaced_line_never_gives_a_wrong_mass(phase, date):
    line = entry("X", "C  18H  14O   2   0", phase, date=date.rjust(6)).splitlines()[0]
    lines = ["X" + " " * gap + line[18:] for gap in range(1, 30)]
    lines += [gap.join(line.split()) for gap in " \t"] + [re.sub(" {4,}", "\t", line)]
    masses = []
    for text in lines:
        with suppress(scebd.InputError):
            masses.append(mass(f"{text}\n{BODY}"))
    assert len(masses) > 25
    assert masses == pytest.approx([18 * 12.011 + 14 * 1.008 + 2 * 15.999] * len(masses))


@pytest.mark.parametrize("slots", ["", "QQ  1", "C   2H   x", "C  -1"])
def test_unreadable_compositions_give_the_line(slots):
    with pytest.raises(scebd.InputError, match="thermo, line 2: thermo entry of 'X'"):
        mass(entry("X", slots))


def test_a_count_without_an_element_is_ignored_with_a_warning():
    with pytest.warns(scebd.ScebdWarning, match="count of 6 with no element"):
        assert mass(entry("X", "C   2    6")) == pytest.approx(2 * 12.011)


def test_lost_columns_are_named():
    with pytest.raises(scebd.InputError, match=r"columns of 'X BURCATC 2H 6.* have been lost"):
        mass("X BURCATC 2H 6 G 300.0 5000.0 1000.0 1\n" + BODY)


def test_each_transport_column_has_its_meaning():
    """The order is that of GRI-Mech's transport file. One debye is 3.33564e-30 C m."""
    (water,) = load("W  2  572.4  2.605  1.844  1.45  4.0", entry("W", "H   2O   1"), None).species
    assert (water.well_depth, water.diameter, water.dipole, water.polarizability) == pytest.approx(
        (572.4, 2.605e-10, 1.844 * 3.33564e-30, 1.45e-30), rel=1e-6, abs=0
    )


@pytest.mark.parametrize("name", ["REACT", "REACTI", "THERM", "ELEMEN", "TRANSP", "REAC"])
def test_a_species_may_be_named_like_a_keyword(name):
    thermo = THERMO.replace("END", entry(name, "C   1"))
    gas = load(TRANSPORT + transport(name), thermo, MECH.replace("\nAR\n", f"\n{name} AR\n"))
    assert gas.names == ("H2", "O2", name, "AR")


@pytest.mark.parametrize("keyword", ["REACT", "REAC", "REACT  KJOULES/MOLE"])
def test_a_short_keyword_still_ends_an_open_list(keyword):
    assert load(mech=MECH.replace("END\nREACTIONS", keyword)).names == ("H2", "O2", "AR")


def test_without_a_mechanism_the_species_are_those_in_both_files():
    assert load(mech=None).names == ("AR", "O2", "H2")


def test_one_file_with_every_section_and_a_custom_element():
    mech = MECH.replace("AR END", "AR XX /13.5/ END").replace(
        "REACTIONS", THERMO.replace("O   2", "XX  2") + "REACTIONS"
    )
    assert load(mech + "TRANSPORT\n" + TRANSPORT + "END\n", None, None).molar_masses[1] == pytest.approx(0.027)


def test_only_differing_duplicates_in_use_warn():
    assert (
        len(
            load(
                TRANSPORT + transport("H2") + transport("XE", 5) + "junk 1 2\n", THERMO.replace("END", entry("Z", "??"))
            )
        )
        == 3
    )
    with pytest.warns(scebd.ScebdWarning, match=r"H2 \(lines 3 and 5\)"):
        assert load(TRANSPORT + transport("H2", 7)).species[0].well_depth == 100


def test_missing_species_are_listed_at_once():
    with pytest.raises(scebd.InputError, match="no transport data for A, B; no thermo data for A, XE, B"):
        load(mech="SPECIES H2 A XE B END")


def test_an_extra_column_gives_the_line():
    with pytest.raises(scebd.InputError, match=r"tran, line 2.*7 values"):
        load(TRANSPORT.replace("O2   2", "O2   2  1.0"))


def test_case_is_ignored_only_where_that_is_safe():
    assert load(TRANSPORT.lower()).names == ("H2", "O2", "AR")
    with pytest.raises(scebd.InputError, match="no thermo data for Cs"):
        load(transport("CS") + transport("Cs"), entry("CS", "C   1S   1"), "SPECIES CS Cs END")


def test_odd_names():
    names = ["C5H5O(1,3)", "CH2*", "C#CC", "1-C4H8", "2", "TRANS", "A" * 18]
    thermo = "THERMO\n" + "".join(entry(name, "C   1", date="120186") for name in names)
    assert load("".join(map(transport, names)), thermo, "SPECIES\n" + "\n".join(names)).names == tuple(names)


def test_ions_load_with_a_warning():
    with pytest.warns(scebd.ScebdWarning, match=r"charged.*E, AR\+"):
        gas = load(transport("E") + transport("AR+"), entry("E", "E   1") + entry("AR+", "AR  1E  -1"), None)
    assert [(s.charge, s.molar_mass) for s in gas.species] == [
        (-1, pytest.approx(5.4858e-7, rel=1e-4)),
        (1, pytest.approx(0.03994945)),
    ]


@pytest.mark.filterwarnings("ignore:.*duplicate entries", "ignore:.*fits for single pairs")
@pytest.mark.parametrize(
    ("folder", "files", "count"),
    [
        ("gri30", "transport.dat thermo30.dat grimech30.dat", 53),
        ("usc-mech-ii", "trandat.txt thermdat.txt USC_Mech_ver_II.txt", 111),
        ("aramco-3.0", "AramcoMech3.0.TRAN ARAMCOMECH30.THERM AramcoMech3.0.MECH", 581),
        ("llnl-n-heptane-3.1", "n_heptane_v3.1_transport.txt n_heptane_v3.1_therm.dat.txt nc7_ver3.1_mech.txt", 631),
        ("burke-h2-2012", "tran.dat - chem.inp", 13),
        ("konnov-h2-2008", "tran.dat thermo.dat chem.inp", 10),
        ("creck-2003-soot", "TOT2003.TRAN thermo.CHEMKIN.CKT -", 452),
    ],
)
def test_public_mechanisms(folder, files, count):
    """Against Cantera's converter, whose output lies in ../reference/species beside the mechanisms."""
    tran, thermo, mech = (None if name == "-" else mechanisms() / folder / name for name in files.split())
    gas = scebd.load_mixture(tran, thermo=thermo, mech=mech)
    assert len(gas) == count
    if (reference := mechanisms().parent / "reference" / "species" / f"{folder}.csv").exists():
        expected = map(vars, scebd.load_mixture(reference).species)
        assert_rows_close(map(vars, gas.species), expected, 1e-6, ignored=("geometry", "rotational_relaxation"))
