# Ramshaw and Chang (1996), J. Non-Equilib. Thermodyn. 21, 223: the settings of section 5, Table 2, and the claims.
paper: ramshaw-chang-1996
study: study
species: ramshaw-chang
n: [3, 5, 8, 11]
model: [scebd, scebd-mole, scebd-mass, scebd-a2, scebd-a3, scebd-implicit, bifurcation, bifurcation-power, bifurcation-sqrt]
temperature: 1500
pressure: 1atm
realizations: 200000  # enough to leave only the paper's own sampling noise
seed: 0

published:
  realizations: 5000
  table:  # Table 2, at the sizes above. Its first row is printed as eq. (16), but is eq. (22).
    scebd: [0.0594, 0.0965, 0.0500, 0.0345]
    scebd-mole: [0.1951, 0.1643, 0.0851, 0.0581]
    scebd-mass: [0.1776, 0.1429, 0.0669, 0.0440]

claims:  # standard errors are those of a mean of 5000 realizations
  - {claim: "Table 2: eq. (22), N = 3", quantity: scebd at 3, agrees: {standard_errors: 2.5}}
  - {claim: "Table 2: eq. (22), N = 5", quantity: scebd at 5, agrees: {standard_errors: 2.5}}
  - {claim: "Table 2: eq. (22), N = 8", quantity: scebd at 8, agrees: {standard_errors: 2.5}}
  - {claim: "Table 2: eq. (22), N = 11", quantity: scebd at 11, agrees: {standard_errors: 2.5}}
  - {claim: "Table 2: mole weights, N = 3", quantity: scebd-mole at 3, agrees: {standard_errors: 2.5}}
  - {claim: "Table 2: mole weights, N = 5", quantity: scebd-mole at 5, agrees: {standard_errors: 2.5}}
  - {claim: "Table 2: mole weights, N = 8", quantity: scebd-mole at 8, agrees: {standard_errors: 2.5}}
  - {claim: "Table 2: mole weights, N = 11", quantity: scebd-mole at 11, agrees: {standard_errors: 2.5}}
  - {claim: "Table 2: mass weights, N = 3", quantity: scebd-mass at 3, agrees: {standard_errors: 2.5}}
  - {claim: "Table 2: mass weights, N = 5", quantity: scebd-mass at 5, agrees: {standard_errors: 2.5}}
  - {claim: "Table 2: mass weights, N = 8", quantity: scebd-mass at 8, agrees: {standard_errors: 2.5}}
  - {claim: "Table 2: mass weights, N = 11", quantity: scebd-mass at 11, agrees: {standard_errors: 2.5}}
  - claim: "Eq. (22) beats mole and mass weights at every N (least ratio of residuals)"
    quantity: "others over eq. 22, least"
    published: above 1
    agrees: {at_least: 1}
  - claim: "Mass weights beat mole weights (least ratio)"
    quantity: "mole over mass weights, least"
    published: above 1
    agrees: {at_least: 1}
  - claim: "At N = 3 the other weights are up to three times worse"
    quantity: "others over eq. 22 at 3, most"
    published: 3
    agrees: {relative: 0.15}
  - claim: "At larger N they are at least 1.3 times worse"
    quantity: "others over eq. 22 above 3, least"
    published: 1.3
    agrees: {absolute: 0.05}
  - claim: "At larger N they are at most 1.7 times worse"
    quantity: "others over eq. 22 above 3, most"
    published: 1.7
    agrees: {absolute: 0.05}
  - claim: "With mole or mass weights the residual falls with N (largest ratio of neighbours)"
    quantity: "growth of the others with N, most"
    published: below 1
    agrees: {at_most: 1}
  - claim: "With eq. (22) it falls from N = 5 on (largest ratio of neighbours)"
    quantity: "growth of eq. 22 from 5, most"
    published: below 1
    agrees: {at_most: 1}
  - claim: "Eq. (22) is sharply better at N = 3 than at N = 5 (ratio)"
    quantity: "eq. 22 at 3 over 5"
    published: well below 1
    agrees: {at_most: 0.75}
    trend: {at_most: 1}
  - claim: "5000 realizations are enough (largest relative standard error)"
    quantity: "relative noise of the paper's mean, most"
    published: small
    agrees: {at_most: 0.02}
  - claim: "Above N = 3, (A2) and (A3) are about as accurate as eq. (22) (largest relative gap at N = 5, 8, 11)"
    quantity: "appendix from eq. 22 above 3, most"
    published: small
    agrees: {at_most: 0.25}
  - claim: "(A3) is slightly better than (A2) (largest ratio)"
    quantity: "A3 over A2 above 3, most"
    published: just below 1
    agrees: {at_least: 0.8, at_most: 1}
  - claim: "At N = 3 eq. (22) is much better than (A2) and (A3) (least ratio)"
    quantity: "appendix over eq. 22 at 3, least"
    published: well above 1
    agrees: {at_least: 1.5}
    trend: {at_least: 1}
