"""The figures and claims of Descamps and Vignoles (2000), on stand-ins for the inputs that they do not give."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from scebd_cli.constants import ANGSTROM, GRAM
from scebd_cli.gas.mixture import Mixture, pair_data
from scebd_cli.models.factors import BifurcationFit, fit_bifurcation
from scebd_cli.models.porous.medium import PorousMedium
from scebd_cli.models.porous.models import knudsen_diffusivities, make_porous_model
from scebd_cli.records import Result, Table, column, where
from scebd_cli.studies.bifurcation_fit import factor_table
from scebd_cli.studies.claims import Findings
from scebd_cli.studies.porous_sweep import porous_study

Part = tuple[dict[str, Table], Findings]


def _all_species(gas: Mixture, T: float, p: float) -> Part:
    """Figures 1 and 4."""
    data, M = pair_data(gas), gas.molar_masses / GRAM
    i, j = np.triu_indices(len(gas), 1)
    G = np.sqrt(M[i] + M[j]) / (data.by_species(data.cross_sections(np.array([T])))[0, i, j] / ANGSTROM**2)  # eq. (7)
    counts, edges = np.histogram(G, bins=40)
    bins = zip(pairwise(edges.tolist()), counts.tolist(), strict=True)
    odd = np.argmax(np.abs(G - G.mean()))
    lightest = {gas.index("H2"), gas.index("CH4")}
    fit = fit_bifurcation(gas, T, p)
    D = gas.binary_diffusivities([300.0, 1500.0], p)
    exponents = np.log(D[1] / D[0])[i, j] / np.log(5)
    tables = {
        "g-histogram": [{"low": low, "high": high, "pairs": count} for (low, high), count in bins],
        "factors": factor_table(gas, fit),
    }
    return tables, {
        "relative spread of G": G.std() / G.mean(),
        "heavier molar mass of the oddest G": max(M[i[odd]], M[j[odd]]),
        "G of H2-CH4 over the mean": G[(i == min(lightest)) & (j == max(lightest))][0] / G.mean(),
        "mean error of all species": fit.mean_error,
        "mass exponent": fit.mass_exponent or 0.0,
        "correlation of F with sqrt(M)": np.corrcoef(np.sqrt(M), fit.factors)[0, 1],
        "share of pairs from T^1.5 to T^2": np.mean((exponents >= 1.5) & (exponents <= 2)),
    }


def _five_species(gas: Mixture, temperatures: Sequence[float], p: float) -> Part:
    """Figures 2 and 3."""
    fits = {T: fit_bifurcation(gas, T, p) for T in sorted(temperatures)}
    F = np.array([fit.factors for fit in fits.values()])
    change = F[-1] / F[0] - 1
    tables: dict[str, Table] = {
        "factors-by-temperature": [
            {"temperature": T, "species": name, "factor": float(factor)}
            for T, fit in fits.items()
            for name, factor in zip(gas.names, fit.factors, strict=True)
        ],
        "error-by-temperature": [{"temperature": T, "mean_error": fit.mean_error} for T, fit in fits.items()],
    }
    return tables, {
        "largest error of three species": fit_bifurcation(gas.select(gas.names[:3]), max(fits), p).max_error,
        "change of the lightest F": change[np.argmin(gas.molar_masses)],
        "change of the heaviest F": change[np.argmax(gas.molar_masses)],
        "drift of F over the mean error": np.mean(np.abs(F / F.mean(axis=0) - 1))
        / np.mean([fit.mean_error for fit in fits.values()]),
    }


def _hydrocarbons(
    gas: Mixture, fit: BifurcationFit, T: float, p: float, temperatures: Sequence[float], diameter: float
) -> Part:
    """Figure 5."""

    def wall_factors(fit: BifurcationFit, temperature: float) -> np.ndarray:
        return fit.reference_diffusivity / (fit.factors * knudsen_diffusivities(gas, temperature, diameter))  # eq. (23)

    F_K = wall_factors(fit, T)
    rows = [
        {"species": row["species"], "molar_mass": row["molar_mass"], "pore_diameter": diameter, "factor": float(value)}
        for row, value in zip(factor_table(gas, fit), F_K, strict=True)
    ]
    low, high = min(temperatures), max(temperatures)
    cold, hot = (wall_factors(fit_bifurcation(gas, end, p), end).mean() for end in (low, high))
    x, gradients = np.full(len(gas), 1 / len(gas)), np.linspace(-1, 1, len(gas))
    graham = (
        make_porous_model("bifurcation", gas).molar_fluxes(x, gradients, T, p, PorousMedium(diameter)) * fit.factors
    )
    return {"knudsen-factors": rows}, {
        "mean error of the hydrocarbons": fit.mean_error,
        "largest error of the hydrocarbons": fit.max_error,
        "worst pair of the hydrocarbons": "-".join(fit.worst_pair),
        "species with the oddest F_K": gas.names[int(np.argmax(np.abs(F_K - F_K.mean())))],
        "F_K of the lightest over the mean": F_K[np.argmin(gas.molar_masses)] / F_K.mean(),
        "temperature exponent of F_K": np.log(hot / cold) / np.log(high / low),
        "residual of Graham's law": abs(graham.sum()) / np.abs(graham).sum(),
    }


def _porous(
    gas: Mixture, free: BifurcationFit, T: float, p: float, temperatures: Sequence[float], diameters: Sequence[float]
) -> Part:
    """Figures 6 to 8."""

    def sweep(mixture: Mixture, basis: str, among: Sequence[float]) -> Table:
        return porous_study(mixture, temperature=among, pore_diameter=sorted(diameters), pressure=p, basis=basis).rows

    rows = [row for basis in ("mass", "molar") for row in sweep(gas, basis, sorted({T, *temperatures}))]
    paper = where(rows, model="bifurcation", basis="mass")
    here, molar = where(paper, temperature=T), where(rows, model="bifurcation", basis="molar", temperature=T)
    mean, largest = column(here, "mean_error"), column(here, "max_error")
    by_state = np.reshape(column(paper, "mean_error"), (-1, len(diameters)))
    heavy = gas.select([name for name in gas.names if name not in free.worst_pair])
    return {"porous-errors": rows}, {
        "porous mean error": float(np.mean(mean)),
        "porous largest error, molar": max(column(molar, "max_error")),
        "porous largest error, mass": max(largest),
        "species of the largest porous error": max(molar, key=lambda row: row["max_error"])["worst_species"],
        "porous over free mean error": max(mean) / free.mean_error,
        "porous over free largest error": max(column(molar, "max_error")) / free.max_error,
        "effect of temperature over pore size": np.ptp(by_state, axis=0).mean() / np.ptp(by_state, axis=1).mean(),
        "mean error, widest over narrowest pores": mean[-1] / mean[0],
        "largest error, widest over narrowest pores": largest[-1] / largest[0],
        "largest error without light species": max(
            column(where(sweep(heavy, "mass", [T]), model="bifurcation"), "max_error")
        ),
    }


def examine(
    mixture: Mixture,
    *,
    temperature: float,
    pressure: float,
    temperatures: Sequence[float],
    pore_diameter: Sequence[float],
    five_species: Sequence[str],
    hydrocarbons: Sequence[str],
) -> tuple[Result, Findings]:
    """The tables behind all the figures. `mixture` stands in for the 69 species, and holds the two smaller sets."""
    T, p, gas = temperature, pressure, mixture.select(hydrocarbons)
    fit = fit_bifurcation(gas, T, p)
    parts = [
        _all_species(mixture, T, p),
        _five_species(mixture.select(five_species), temperatures, p),
        _hydrocarbons(gas, fit, T, p, temperatures, sorted(pore_diameter)[len(pore_diameter) // 2]),
        _porous(gas, fit, T, p, temperatures, pore_diameter),
    ]
    tables = {name: table for found, _ in parts for name, table in found.items()}
    return Result(tables), {name: value for _, found in parts for name, value in found.items()}
