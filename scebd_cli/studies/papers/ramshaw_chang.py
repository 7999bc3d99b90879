"""The quantities behind the claims of Ramshaw and Chang (1996)."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from scebd_cli.errors import InputError, listing
from scebd_cli.gas.mixture import Mixture
from scebd_cli.records import Document, Result, Rows, distinct
from scebd_cli.studies.papers.findings import Cases, Estimate, Findings, cases
from scebd_cli.studies.progress import Progress, part_of
from scebd_cli.studies.published import PrintedResiduals, table_2
from scebd_cli.studies.residuals import ResidualSettings, error_of_difference, residual_study

_EQ_22, _MOLE, _MASS, _A2, _A3 = "scebd", "scebd-mole", "scebd-mass", "scebd-a2", "scebd-a3"
_OTHERS, _APPENDIX = (_MOLE, _MASS), (_A2, _A3)


class _Residuals:
    """A study's rows by model and size."""

    def __init__(self, rows: Rows, published_realizations: int) -> None:
        self._rows = {(row["model"], row["n"]): row for row in rows}
        self._published_realizations = published_realizations

    def __call__(self, model: str, size: int) -> float:
        return float(self._rows[model, size]["residual"])

    def ratios(self, models: Sequence[str], base: str, sizes: Sequence[int]) -> list[float]:
        return [self(model, size) / self(base, size) for model in models for size in sizes]

    def gains(self, sizes: Sequence[int]) -> list[Estimate]:
        """The other weights' residuals over that of eq. (22), least first. The two means are taken as independent."""
        gains = []
        for model in _OTHERS:
            for size in sizes:
                rows = self._rows[model, size], self._rows[_EQ_22, size]
                relative = [error_of_difference(row, self._published_realizations) / row["residual"] for row in rows]
                ratio = self(model, size) / self(_EQ_22, size)
                gains.append(Estimate(ratio, standard_error=ratio * math.hypot(*relative)))
        return sorted(gains, key=lambda gain: gain.computed)

    def beats(self, better: str, models: Sequence[str], sizes: Sequence[int]) -> Cases:
        return cases(
            ({"model": model, "N =": str(size)}, self(better, size) < self(model, size))
            for model in models
            for size in sizes
        )

    def falls(self, models: Sequence[str], sizes: Sequence[int]) -> Cases:
        return cases(
            ({"model": model, "N =": f"{smaller} to {larger}"}, self(model, larger) < self(model, smaller))
            for model in models
            for smaller, larger in pairwise(sizes)
        )

    def most_growth(self, models: Sequence[str], sizes: Sequence[int]) -> float:
        return max(
            self(model, larger) / self(model, smaller) for model in models for smaller, larger in pairwise(sizes)
        )


def _check(settings: ResidualSettings) -> None:
    missing = [model for model in (_EQ_22, *_OTHERS, *_APPENDIX) if settings.models and model not in settings.models]
    if missing:
        raise InputError(f"the claims need the models {listing(missing)}. Add them under 'model'.")


def _table_entries(rows: Rows, published_realizations: int) -> Findings:
    found = Findings()
    for row in rows:
        error = error_of_difference(row, published_realizations)
        found[f"{row['model']}-at-{row['n']}"] = Estimate(row["residual"], row["published"], error)
    printed = [row for row in rows if row["published"] is not None]
    if not printed:
        raise InputError(
            "Table 2 holds for the paper's species at 1500 K and 1 atm. Restore those, or use `scebd study --config`."
        )
    spread = max(row["standard_deviation"] / row["residual"] for row in printed)
    found["sampling-noise"] = spread / math.sqrt(published_realizations)
    return found


def _findings(residual: _Residuals, sizes: Sequence[int]) -> Findings:
    """The statements of section 5 are about the sizes of Table 2. Those of the appendix are about every N from 4."""
    above_3, from_5 = [size for size in sizes if size > 3], [size for size in sizes if size >= 5]
    from_4 = range(4, max(sizes) + 1)
    return {
        "most-gain-at-3": residual.gains([3])[-1],
        "least-gain-above-3": residual.gains(above_3)[0],
        "most-gain-above-3": residual.gains(above_3)[-1],
        "eq-22-is-best": residual.beats(_EQ_22, _OTHERS, sizes),
        "mass-beats-mole": residual.beats(_MASS, [_MOLE], sizes),
        "others-fall": residual.falls(_OTHERS, sizes),
        "eq-22-falls": residual.falls([_EQ_22], from_5),
        "a3-beats-a2": residual.beats(_A3, [_A2], from_4),
        "drop-at-3": residual(_EQ_22, 3) / residual(_EQ_22, 5),
        "appendix-gap": max(abs(ratio - 1) for ratio in residual.ratios(_APPENDIX, _EQ_22, from_4)),
        "appendix-at-3": min(residual.ratios(_APPENDIX, _EQ_22, [3])),
        # For configs with limits of their own.
        "least-gain": residual.gains(sizes)[0],
        "least-mole-over-mass": min(residual.ratios([_MOLE], _MASS, sizes)),
        "most-growth-of-others": residual.most_growth(_OTHERS, sizes),
        "most-growth-from-5": residual.most_growth([_EQ_22], from_5),
        "appendix-gap-in-table": max(abs(ratio - 1) for ratio in residual.ratios(_APPENDIX, _EQ_22, above_3)),
        "a3-over-a2-in-table": max(residual.ratios([_A3], _A2, above_3)),
    }


def examine(
    mixture: Mixture, settings: ResidualSettings, own_table: Document | None, progress: Progress
) -> tuple[Result, Findings]:
    """The residual study, and the appendix's models at the sizes between. `own_table` replaces Table 2."""
    _check(settings)
    arguments = settings.arguments()
    result = residual_study(mixture, **arguments, published=own_table, progress=part_of(progress, (2, 1), 0))
    sizes = sorted(distinct(result.rows, "n"))
    if sizes[0] != 3 or 5 not in sizes[:-1]:
        raise InputError("the claims need the sizes 3 and 5, a larger one, and none below 3. Mend the list under 'n'.")
    printed = PrintedResiduals.read(own_table) if own_table else table_2().printed
    found = _table_entries(result.rows, printed.realizations)
    rows, tables = list(result.rows), dict(result.tables)
    between = [size for size in range(4, sizes[-1]) if size not in sizes]
    if between:
        arguments |= {"n": between, "models": (_EQ_22, *_APPENDIX)}
        tables["appendix"] = residual_study(mixture, **arguments, progress=part_of(progress, (2, 1), 1)).rows
        rows += tables["appendix"]
    return replace(result, tables=tables), found | _findings(_Residuals(rows, printed.realizations), sizes)
