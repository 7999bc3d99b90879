# Schwebel, Gouesbet, Letoulouzan and Darrigo, "The G-scheme of approximations to the thermal diffusion factors:
# explicit formulae". The potentials and compositions are the paper's. Its text gives no temperatures, so ours are
# stand-ins.
paper: g-scheme
study: thermal-diffusion
species: helium-potassium
temperature: [500, 1000, 2000, 5000]
light_fraction: [0.01, 0.05, 0.1, 0.15, 0.2, 0.25]
order: 6

published:
  table:  # Table I: 1/phi_1 and 1/phi_2 by force exponent
    3: [1.11, 1.01]
    4: [1.06, 1.01]
    5: [1.00, 1.00]
    6: [0.96, 0.99]
    7: [0.93, 0.98]
    8: [0.91, 0.97]
    9: [0.89, 0.96]
    10: [0.88, 0.95]
    11: [0.87, 0.95]
    12: [0.86, 0.94]
    13: [0.85, 0.94]
    14: [0.84, 0.94]
    15: [0.84, 0.93]
    16: [0.83, 0.93]
    17: [0.83, 0.93]
    18: [0.83, 0.93]
    19: [0.82, 0.93]
    20: [0.82, 0.92]

claims:  # errors are fractions of the converged value, over all the states above
  - claim: "Table I (entries met to the printed digits)"
    quantity: "entries of Table I met"
    published: 36
    agrees: {absolute: 0}
  - claim: "(i) The G-scheme converges faster (share of states where G1 to G2 is a smaller step than CC1 to CC2)"
    quantity: "share of states where G settles faster"
    published: 1
    agrees: {at_least: 0.9}
    trend: {at_least: 0.5}
    stand_in: true
  - claim: "(ii) G2 is nearly the true value (largest error)"
    quantity: "error of G2, most"
    published: small
    agrees: {at_most: 0.05}
    stand_in: true
  - claim: "(iii) G1 is better than CC2 (share of states where it is)"
    quantity: "share of states where G1 beats CC2"
    published: 1
    agrees: {at_least: 0.9}
    trend: {at_least: 0.5}
    stand_in: true
  - claim: "The explicit scheme is as accurate as the implicit one (largest gap)"
    quantity: "explicit from implicit, most"
    published: small
    agrees: {at_most: 0.01}
    stand_in: true
  - claim: "The Lorentz value is 1.5 times the true one at 25% helium"
    quantity: "Lorentz over converged at the most helium"
    published: 1.5
    agrees: {relative: 0.1}
    trend: {relative: 0.25}
    stand_in: true
