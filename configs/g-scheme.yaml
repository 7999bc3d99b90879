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
  - id: table-1
    kind: number
    claim: "Table I (entries met to the printed digits)"
    published: 36
  - id: lorentz-ratio
    kind: number
    claim: "The Lorentz value is 1.5 times the true one at 25% helium"
    published: 1.5
    stand_in: true
  - id: converges-faster
    kind: statement
    claim: "(i) The G-scheme converges faster: G1 to G2 is a smaller step than CC1 to CC2"
    stand_in: true
  - id: g1-beats-cc2
    kind: statement
    claim: "(iii) G1 is better than CC2"
    stand_in: true
  - id: g2-error
    kind: wording
    claim: "(ii) G2 is nearly the true value (largest error)"
    published: nearly
    stand_in: true
  - id: explicit-gap
    kind: wording
    claim: "The explicit scheme is as accurate as the implicit one (largest gap)"
    published: as accurate
    stand_in: true
