# "Diffusion coefficients in CAPE-OPEN: an open discussion". The slides have no numbers, so the state is a stand-in.
paper: cape-open
study: cape-open
species: hydrogen-air
select: [H2, O2, H2O, N2]
x: ["H2:0.2", "O2:0.1", "H2O:0.15", "N2:0.55"]
temperature: 1000
pressure: 1atm
seed: 0

claims:  # the computed values are relative differences
  - id: depends-on-frame
    kind: statement
    claim: "The Fick matrix depends on the frame"
    stand_in: true
  - id: depends-on-compound
    kind: statement
    claim: "It depends on the eliminated compound"
    stand_in: true
  - id: depends-on-composition
    kind: statement
    claim: "It depends on the composition"
    stand_in: true
  - id: asymmetric-in-general
    kind: statement
    claim: "In general the infinite-dilution matrix is asymmetric"
    reason: that needs a liquid, and we predict no liquid properties
    stand_in: true
  - id: dilute-limit
    kind: identity
    claim: "At infinite dilution Fick and Maxwell-Stefan coefficients are equal"
    published: 0
  - id: binary-frames
    kind: identity
    claim: "For two species the molar and mass frames are equivalent"
    published: 0
  - id: self-diffusion
    kind: identity
    claim: "The infinite-dilution matrix has self-diffusion on its diagonal"
    published: 0
  - id: drag-in-two-frames
    kind: identity
    claim: "The Maxwell-Stefan matrix is the same in the molar and mass frames"
    published: 0
  - id: fick-fluxes
    kind: identity
    claim: "D = B^-1 Gamma gives the Maxwell-Stefan fluxes"
    published: 0
  - id: full-matrix
    kind: identity
    claim: "An N by N Fick matrix gives the same fluxes"
    published: 0
