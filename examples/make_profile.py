"""Makes hydrogen-air.csv with Cantera: a freely propagating stoichiometric flame at 300 K and 1 atm.

python examples/make_profile.py examples/hydrogen-air.csv
"""

import sys

import cantera

gas = cantera.Solution("h2o2.yaml")
gas.set_equivalence_ratio(1.0, "H2", "O2:1, N2:3.76")
gas.TP = 300.0, cantera.one_atm
flame = cantera.FreeFlame(gas, width=0.03)
flame.transport_model = "multicomponent"
flame.set_refine_criteria(ratio=3, slope=0.06, curve=0.12)
flame.solve(loglevel=0, auto=True)
flame.save(sys.argv[1] if len(sys.argv) > 1 else "hydrogen-air.csv", basis="mole", overwrite=True)
