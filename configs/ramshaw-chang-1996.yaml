# Ramshaw and Chang (1996), J. Non-Equilib. Thermodyn. 21, 223: the settings of section 5, Table 2, and the claims.
paper: ramshaw-chang-1996
study: study
species: ramshaw-chang
n: [3, 5, 8, 11]
model: [scebd, scebd-mole, scebd-mass, scebd-a2, scebd-a3, scebd-implicit, bifurcation, bifurcation-power, bifurcation-sqrt]
temperature: 1500
pressure: 1atm
realizations: 200000  # enough to leave little but the paper's own sampling noise
seed: 0

published:
  realizations: 5000
  table:  # Table 2, at the sizes above. Its first row is printed as eq. (16), but is eq. (22).
    scebd: [0.0594, 0.0965, 0.0500, 0.0345]
    scebd-mole: [0.1951, 0.1643, 0.0851, 0.0581]
    scebd-mass: [0.1776, 0.1429, 0.0669, 0.0440]

claims:
  - {id: scebd-at-3, kind: number, claim: "Table 2: eq. (22), N = 3"}
  - {id: scebd-at-5, kind: number, claim: "Table 2: eq. (22), N = 5"}
  - {id: scebd-at-8, kind: number, claim: "Table 2: eq. (22), N = 8"}
  - {id: scebd-at-11, kind: number, claim: "Table 2: eq. (22), N = 11"}
  - {id: scebd-mole-at-3, kind: number, claim: "Table 2: mole weights, N = 3"}
  - {id: scebd-mole-at-5, kind: number, claim: "Table 2: mole weights, N = 5"}
  - {id: scebd-mole-at-8, kind: number, claim: "Table 2: mole weights, N = 8"}
  - {id: scebd-mole-at-11, kind: number, claim: "Table 2: mole weights, N = 11"}
  - {id: scebd-mass-at-3, kind: number, claim: "Table 2: mass weights, N = 3"}
  - {id: scebd-mass-at-5, kind: number, claim: "Table 2: mass weights, N = 5"}
  - {id: scebd-mass-at-8, kind: number, claim: "Table 2: mass weights, N = 8"}
  - {id: scebd-mass-at-11, kind: number, claim: "Table 2: mass weights, N = 11"}
  - id: most-gain-at-3
    kind: number
    claim: "At N = 3 the other weights are up to three times worse"
    published: 3
  - id: least-gain-above-3
    kind: number
    claim: "At larger N they are at least 1.3 times worse"
    published: 1.3
  - id: most-gain-above-3
    kind: number
    claim: "At larger N they are at most 1.7 times worse"
    published: 1.7
  - id: eq-22-is-best
    kind: statement
    claim: "Eq. (22) beats mole and mass weights in all four mixtures"
  - id: mass-beats-mole
    kind: statement
    claim: "Mass weights beat mole weights"
  - id: others-fall
    kind: statement
    claim: "With mole or mass weights the residual falls with N"
  - id: eq-22-falls
    kind: statement
    claim: "With eq. (22) it falls from N = 5 on"
  - id: a3-beats-a2
    kind: statement
    claim: "(A3) is better than (A2), at every N from 4"
  - id: drop-at-3
    kind: wording
    claim: "Eq. (22) is sharply better at N = 3 than at N = 5 (ratio of the residuals)"
    published: sharp
  - id: sampling-noise
    kind: wording
    claim: "The results hardly change beyond 5000 realizations (largest relative standard error)"
    published: insensitive
  - id: appendix-gap
    kind: wording
    claim: "From N = 4, (A2) and (A3) are about as accurate as eq. (22) (largest relative gap)"
    published: about equal
  - id: appendix-at-3
    kind: wording
    claim: "At N = 3, eq. (22) is considerably better than (A2) and (A3) (least ratio)"
    published: considerably
