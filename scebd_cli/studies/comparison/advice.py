"""The choice of a model, and the sentences that give it. Nothing here depends on the machine."""

from scebd_cli.ranking import ERROR_NOISE, first_largest
from scebd_cli.records import Row, Rows, column

MIXTURE_AVERAGED = "scebd-mass"
CLOSE_COSTS = 0.2


def _percent(fraction: float) -> str:
    if fraction < ERROR_NOISE:
        return "0%"
    return f"{100 * fraction:.0f}%" if fraction >= 0.1 else f"{100 * fraction:.2g}%"


def _limit(max_error: float) -> str:
    return f"{100 * max_error:g}%"


def _off(row: Row) -> str:
    if row["worst_species_error"] < ERROR_NOISE:
        return "no error"
    return f"{row['worst_species']} {_percent(row['worst_species_error'])} off"


def recommend(rows: Rows, max_error: float) -> tuple[Row | None, list[str]]:
    """The model of fewest operations whose worst species is under `max_error`, and the others that cost about as much.

    Of models with equal counts, the most accurate is taken.
    """
    good = [row for row in rows if row["worst_species_error"] < max_error]
    if not good:
        return None, []
    fewest = min(column(good, "operations"))
    cheapest = [row for row in good if row["operations"] == fewest]
    best = cheapest[first_largest([-row["worst_species_error"] for row in cheapest], ERROR_NOISE)]
    rivals = [row["model"] for row in good if row is not best and row["operations"] <= (1 + CLOSE_COSTS) * fewest]
    return best, rivals


def on_mixture_averaged(row: Row, max_error: float) -> str:
    """Whether the model that most solvers use is good enough."""
    verdict = "is good enough" if row["worst_species_error"] < max_error else "is not good enough"
    return (
        f"The mixture-averaged model ({MIXTURE_AVERAGED}) {verdict} here for a limit of {_limit(max_error)}, "
        f"with {_off(row)}."
    )


def on_soret(without: Row, max_error: float) -> str:
    """Whether thermal diffusion can be left out."""
    verdict = "does not matter" if without["worst_species_error"] < max_error else "matters"
    return f"Thermal (Soret) diffusion {verdict} here: omitting it leaves {_off(without)}."


def on_flux_model(best: Row | None, max_error: float) -> str:
    """What to use."""
    if best is None:
        return f"No model here keeps every species within {_limit(max_error)}. Add --model exact, or raise --max-error."
    return f"Recommended: {best['model']}, the cheapest model that keeps every species within {_limit(max_error)}."


def on_pair(soret: Row | None, joint: Row | None, max_error: float) -> str:
    """What to use for thermal diffusion, and how the two choices do together."""
    if soret is None:
        return f"No Soret model here stays within {_limit(max_error)}. Add --soret kinetic, or raise --max-error."
    sentence = f"The cheapest Soret model that does so is {soret['model']}."
    if joint is None:
        return sentence
    sentence += f" Together, {joint['model']} and {joint['soret']} leave {_off(joint)}"
    if joint["worst_species_error"] >= max_error:
        return f"{sentence}, which is over the limit. Lower --max-error for a closer pair."
    return f"{sentence}."
