"""Acetone and methanol evaporate through stagnant air: the Stefan tube of Carty and Schrodt (1975).

    python examples/stefan_tube.py

For each model, this finds the two fluxes at which pure air at the top leads to the known vapour at the liquid.
"""

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import root

import scebd_cli as scebd

T, P, LENGTH = 328.5, 99.4e3, 0.238
AT_LIQUID = np.array([0.319, 0.528])
MEASURED = np.array([1.779, 3.121])  # mmol/(m2 s)

ACETONE, METHANOL, AIR = "CH3COCH3", "CH3OH", "air"
vapours = scebd.load_mixture("svehla", select=[ACETONE, METHANOL])
air = scebd.Species(AIR, molar_mass=0.02896, diameter=3.711e-10, well_depth=78.6)
gas = scebd.Mixture([*vapours.species, air]).with_measured(
    {(ACETONE, METHANOL): 8.48e-6, (ACETONE, AIR): 13.72e-6, (METHANOL, AIR): 19.91e-6}, T, P
)


def gradients(model, vapour, fluxes):
    """The vapours' gradients at which the model gives these molar fluxes, in mmol/(m2 s), with the air at rest."""
    x = np.maximum([*vapour, 1 - vapour.sum()], 0)
    x /= x.sum()
    total = 1e-3 * np.append(fluxes, 0) * gas.molar_masses
    diffusive = total - gas.mass_fractions(x) * total.sum()
    response = model.mass_fluxes(x, [[1, 0, -1], [0, 1, -1]], T, P)  # fluxes are linear in the gradients
    return np.linalg.solve(response[:, :2].T, diffusive[:2])


def evaporation(model):
    def mismatch(fluxes):
        path = solve_ivp(lambda z, x: gradients(model, x, fluxes), (LENGTH, 0), [0, 0], "DOP853", rtol=1e-9, atol=1e-11)
        return path.y[:, -1] - AT_LIQUID

    solution = root(mismatch, [1.5, 2.5], tol=1e-8)
    if np.abs(solution.fun).max() > 1e-7:
        raise RuntimeError(solution.message)
    return solution.x


if __name__ == "__main__":
    print(f"{'mmol/(m2 s)':18}{'acetone':>9}{'methanol':>10}   against measured")
    print(f"{'measured':18}{MEASURED[0]:9.3f}{MEASURED[1]:10.3f}")
    for name in scebd.model_names():
        fluxes = evaporation(scebd.make_model(name, gas))
        errors = fluxes / MEASURED - 1
        print(f"{name:18}{fluxes[0]:9.5f}{fluxes[1]:10.5f}   {errors[0]:+7.1%} {errors[1]:+7.1%}")
