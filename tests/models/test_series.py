"""Tables of functions whose values are known in closed form."""

import numpy as np
import pytest

from scebd_cli.models.series import Span, TableCache, tabulate


def curves(T):
    return np.column_stack([1e8 * T**-0.66 * np.log(T), 1e-3 / (1 + T / 900), 0 * T])


@pytest.mark.parametrize("tolerance", [1e-4, 1e-7, 1e-12])
@pytest.mark.parametrize("count", [50, 2000])
def test_every_entry_keeps_the_tolerance_also_when_narrowed(tolerance, count):
    table = tabulate(curves, Span(250.0, 3500.0, tolerance), exponent=-0.66)
    narrow = table.narrowed(900.0, 1000.0)
    assert table.error <= tolerance
    assert len(narrow.coefficients) < len(table.coefficients)
    for each in (table, narrow):
        T = np.geomspace(each.span.low, each.span.high, count)
        np.testing.assert_allclose(each(T), curves(T), rtol=3 * tolerance)


def test_a_cache_keeps_only_its_latest_tables():
    built = []
    cache = TableCache(built.append, points=2)
    for T in (1, 2, 1, 3, 2, 1):
        cache(Span(T, T))
    assert [span.low for span in built] == [1, 2, 3, 1]
