"""What a reader sees of each kind of run: the same in the terminal, in Markdown, in LaTeX and in the report."""

from collections.abc import Callable

from scebd_cli.records import Row, Run, Table, distinct, where
from scebd_cli.report.grids import Block, Grid
from scebd_cli.report.wording import length, percent, plain

_MOST_FACTORS, _MOST_PAIRS = 80, 5


def _state(run: Run) -> str:
    return f"{plain(run.settings['temperature'])} K and {plain(run.settings['pressure'])} Pa"


def _with_error(row: Row) -> str:
    mean, error = row["residual"], row["standard_error"]
    return f"{mean:.1e}\u00b1{error:.0e}" if 1e-9 < mean < 1e-3 else f"{mean:.4f}\u00b1{error:.4f}"


def _study(run: Run) -> list[Block]:
    table = run.result.tables["residuals"]
    rows = []
    for model in distinct(table, "model"):
        entries = where(table, model=model)
        rows.append([model, *map(_with_error, entries)])
        if any(e["published"] is not None for e in entries):
            cells = ("" if e["published"] is None else f"{e['published']:.4f} ({e['deviation']:+.1f})" for e in entries)
            rows.append(["  published", *cells])
    title = f"Mean residual \u00b1 standard error: {run.settings['realizations']:,} realizations at {_state(run)}"
    blocks: list[Block] = [Grid(title, ["model", *(f"N = {n}" for n in distinct(table, "n"))], rows)]
    if any(row["published"] is not None for row in table):
        blocks.append(
            "Published: Table 2 of Ramshaw and Chang (1996). In brackets is our deviation from it, in standard errors "
            "of the difference."
        )
    return blocks


def _fit(run: Run) -> list[Block]:
    tables, summary = run.result.tables, run.result.summary
    factors, title = tables["factors"], f"Bifurcation factors at {_state(run)}"
    if len(factors) > _MOST_FACTORS:
        title += f": the 20 worst fitted of {len(factors)} (factors.csv has all)"
        factors = sorted(factors, key=lambda row: -row["mean_error"])[:20]
    rows = [[r["species"], plain(r["molar_mass"]), f"{r['factor']:.5f}", percent(r["mean_error"])] for r in factors]
    pairs = [[r["first"], r["second"], percent(r["error"], "+")] for r in tables["pairs"][:_MOST_PAIRS]]
    figures = [
        ["D_ref (m2/s)", f"{summary['reference_diffusivity']:.5e}"],
        ["eq. (8) over D_ref^2", plain(summary["objective"], 4)],
        ["mean pair error", percent(summary["mean_error"])],
        ["largest pair error", percent(summary["max_error"])],
        ["exponent of F against M", plain(summary["mass_exponent"], 3)],
    ]
    return [
        Grid(title, ["species", "M (g/mol)", "F", "mean pair error"], rows),
        Grid("Worst pairs", ["first", "second", "error of D_ij"], pairs, labels=2),
        Grid("Fit", ["quantity", "value"], figures),
    ]


def _porous_grid(table: Table) -> Grid:
    models = distinct(table, "model")
    rows = [
        [plain(entries[0]["temperature"]), length(entries[0]["pore_diameter"]), plain(entries[0]["knudsen_number"], 3)]
        + [f"{percent(entry['mean_error'])} / {percent(entry['max_error']):>6}" for entry in entries]
        for entries in (table[k : k + len(models)] for k in range(0, len(table), len(models)))
    ]
    title = f"Mean / largest error of the {table[0]['basis']}-flux matrix, relative to its largest entry"
    return Grid(title, ["T (K)", "pores", "Kn", *models], rows, labels=2)


def _porous(run: Run) -> list[Block]:
    return [_porous_grid(run.result.tables["errors"]), "Kn is the mean free path over the pore diameter."]


def _descamps_vignoles(run: Run) -> list[Block]:
    table = where(run.result.tables["porous-errors"], temperature=run.settings["temperature"])
    return [_porous_grid(where(table, basis=basis)) for basis in distinct(table, "basis")]


def _thermal_diffusion(run: Run) -> list[Block]:
    table, summary = run.result.tables["factors"], run.result.summary
    fractions, schemes = distinct(table, "light_fraction"), distinct(table, "scheme")
    entries = {(row["temperature"], row["scheme"], row["light_fraction"]): row for row in table}

    def cell(row: Row | None) -> str:
        if row is None:
            return "-"
        return f"{row['alpha_t']:.4f}" + ("" if row["error"] is None else f" {round(row['error'], 4) + 0.0:+7.2%}")

    blocks: list[Block] = [
        Grid(
            f"alpha_T and its error at {plain(T)} K, by mole fraction of {summary['light_species']}",
            ["scheme", *map(plain, fractions)],
            [[scheme, *(cell(entries.get((T, scheme, x))) for x in fractions)] for scheme in schemes],
        )
        for T in distinct(table, "temperature")
    ]
    note = f"Errors are relative to converged, which is Chapman-Cowling at order {summary['order']}."
    if summary["error_estimate"] is not None:
        note += f" That differs from the order before by at most {summary['error_estimate']:.1e}."
    return [*blocks, note]


def _compare(run: Run) -> list[Block]:
    summary, rows = run.result.summary, []
    for row in run.result.tables["models"]:
        place = f"{row['worst_temperature']:.0f} K"
        place = place if row["worst_position"] is None else f"{length(row['worst_position'])}, {place}"
        worst = (
            [row["worst_species"], percent(row["worst_species_error"]), place] if row["error"] > 1e-10 else ["-"] * 3
        )
        rows.append([row["model"], percent(row["error"]), f"{1e6 * row['seconds_per_state']:.2f}", *worst])
    states = f"{summary['states']} " + (f"points of {summary['profile']}" if "profile" in summary else "random states")
    header = ["model", "error", "us per state", "worst species", "its error", "worst at"]
    return [Grid(f"Error of the mass fluxes on {states}", header, rows)]


def _matrix_grid(title: str, table: Table) -> Grid:
    columns = distinct(table, "column")
    rows = [table[k : k + len(columns)] for k in range(0, len(table), len(columns))]
    return Grid(title, ["", *columns], [[row[0]["row"], *(f"{entry['value']:.4e}" for entry in row)] for row in rows])


def _coefficients(run: Run) -> list[Block]:
    table, summary = run.result.tables["coefficients"], run.result.summary
    state = f"{plain(run.settings['temperature'])} K and 1 atm" if summary["kind"] == "self-diffusion" else _state(run)
    title = f"{summary['kind']} coefficients in m2/s, " + (
        "from your matrix" if run.settings["matrix"] else f"at {state}"
    )
    conventions = [[key, plain(summary[key] or "none")] for key in ("equation", "frame", "eliminated")]
    if "mole_fractions" in summary:
        present = [f"{name} {x:.6g}" for name, x in summary["mole_fractions"].items() if x]
        conventions.append(["mole fractions", plain(present)])
    if summary["packed"]:
        grid = Grid(title, ["row", "column", "value"], [[r["row"], r["column"], f"{r['value']:.4e}"] for r in table], 2)
    else:
        grid = _matrix_grid(title, table)
    return [grid, Grid("", ["convention", "with i the row and j the column"], conventions, prose=(1,))]


def _cape_open(run: Run) -> list[Block]:
    table, gone = run.result.tables["fick"], run.result.summary["eliminated"]
    return [
        _matrix_grid(f"Fick matrix in m2/s: {frame} frame, {gone} eliminated", where(table, frame=frame))
        for frame in distinct(table, "frame")
    ]


def _as_stored(title: str, table: Table, header: list[str] | None = None, digits: int = 6) -> Grid:
    return Grid(title, header or list(table[0]), [[plain(cell, digits) for cell in row.values()] for row in table])


def _species(run: Run) -> list[Block]:
    header = ["name", "molar mass (g/mol)", "diameter (A)", "well depth (K)", "dipole (D)", "polarizability (A^3)"]
    title = f"{len(run.result.rows)} species" + (f": {run.species['source']}" if run.species["source"] else "")
    blocks: list[Block] = [_as_stored(" ".join(title.split()), run.result.rows, header, 8)]
    exp6 = [[s["name"], plain(s["exp6_alpha"]), plain(s["r_min"])] for s in run.species["species"] if "r_min" in s]
    pairs = [
        [*pair["species"], plain([f"{key} {plain(value)}" for key, value in pair.items() if key != "species"])]
        for pair in run.species.get("pairs", [])
    ]
    blocks += [Grid("Exp-6 potentials", ["name", "alpha", "r_min (A)"], exp6)] if exp6 else []
    blocks += [Grid("Pairs", ["first", "second", "data"], pairs, 2, (2,))] if pairs else []
    return [*blocks, f"Binary diffusivities: {run.species['diffusivity']}."]


def _fluxes(run: Run) -> list[Block]:
    title = f"Mass fluxes of {run.result.summary['model']} in kg/(m2 s), by position in m"
    return [_as_stored(title, run.result.rows)]


def claims_view(claims: Table, *, criteria: bool = False) -> list[Block]:
    """The papers' claims and their verdicts."""
    counts = (f"{verdict}: {len(where(claims, verdict=verdict))}" for verdict in sorted(distinct(claims, "verdict")))
    tally = f"Verdicts. {'; '.join(counts)}."
    if where(claims, inputs="stand-in"):
        tally += " A * marks a claim whose inputs the paper does not give, so that ours are stand-ins."
    header = ["claim", "verdict", "published", "computed", "criterion"][: 4 + criteria]

    def cells(row: Row) -> list[str]:
        claim = row["claim"] + "*" * (row["inputs"] == "stand-in")
        return [claim, row["verdict"], plain(row["published"], 4), plain(row["computed"], 4), row["criterion"]]

    grids = (
        Grid(
            paper, header, [cells(row)[: len(header)] for row in where(claims, paper=paper)], 2, (0, 4)[: 1 + criteria]
        )
        for paper in distinct(claims, "paper")
    )
    return [tally, *grids]


VIEWS: dict[str, Callable[[Run], list[Block]]] = {
    "study": _study,
    "fit-bifurcation": _fit,
    "porous": _porous,
    "thermal-diffusion": _thermal_diffusion,
    "compare": _compare,
    "coefficients": _coefficients,
    "fluxes": _fluxes,
    "descamps-vignoles-2000": _descamps_vignoles,
    "cape-open": _cape_open,
    "species": _species,
    "reproduce": lambda run: claims_view(run.result.rows),
    "plot": lambda run: [_as_stored("", run.result.rows, ["written"])],
}


def view(run: Run) -> list[Block]:
    """A run's tables and notes."""
    return [*VIEWS[run.study](run), *map(str, run.result.notes)]
