# "Diffusion coefficients in CAPE-OPEN: an open discussion". The slides have no numbers, so the state is a stand-in.
paper: cape-open
study: cape-open
species: hydrogen-air
select: [H2, O2, H2O, N2]
x: ["H2:0.2", "O2:0.1", "H2O:0.15", "N2:0.55"]
temperature: 1000
pressure: 1atm
seed: 0

claims:  # the computed values are relative differences, unless a claim says otherwise
  - claim: "At infinite dilution Fick and Maxwell-Stefan coefficients are equal"
    quantity: "Fick from Maxwell-Stefan at infinite dilution"
    published: 0
    agrees: {absolute: 1e-9}
    stand_in: true
  - claim: "For two species the molar and mass frames are equivalent"
    quantity: "binary mass frame from molar frame"
    published: 0
    agrees: {absolute: 1e-9}
    stand_in: true
  - claim: "For a gas the infinite-dilution matrix is symmetric"
    quantity: "asymmetry at infinite dilution"
    published: 0
    agrees: {absolute: 1e-9}
    stand_in: true
  - claim: "Its diagonal is self-diffusion"
    quantity: "diagonal from a tracer"
    published: 0
    agrees: {absolute: 1e-9}
    stand_in: true
  - claim: "In general that matrix is asymmetric"
    published: asymmetric
    reason: that needs a liquid, and we predict no liquid properties
    stand_in: true
  - claim: "The Maxwell-Stefan matrix is symmetric"
    quantity: "asymmetry of Maxwell-Stefan"
    published: 0
    agrees: {absolute: 1e-9}
    stand_in: true
  - claim: "It is the same in every frame (residual in the molar and mass frames)"
    quantity: "Maxwell-Stefan residual in two frames"
    published: 0
    agrees: {absolute: 1e-9}
    stand_in: true
  - claim: "D = B^-1 Gamma gives the Maxwell-Stefan fluxes"
    quantity: "Fick fluxes from exact"
    published: 0
    agrees: {absolute: 1e-9}
    stand_in: true
  - claim: "That Fick matrix has one row fewer than there are species (rows fewer)"
    quantity: "species less Fick rows"
    published: 1
    agrees: {absolute: 0}
    stand_in: true
  - claim: "With no compound eliminated B is singular (least over largest singular value)"
    quantity: "singular values of the full B, least over most"
    published: 0
    agrees: {absolute: 1e-9}
    stand_in: true
  - claim: "The Fick matrix depends on the frame"
    quantity: "mass frame from molar frame"
    published: above 0
    agrees: {at_least: 0.01}
    stand_in: true
  - claim: "It depends on the eliminated compound"
    quantity: "change with the eliminated compound"
    published: above 0
    agrees: {at_least: 0.01}
    stand_in: true
  - claim: "It depends on the composition"
    quantity: "change with the composition"
    published: above 0
    agrees: {at_least: 0.01}
    stand_in: true
  - claim: "An N by N Fick matrix gives the same fluxes"
    quantity: "N by N fluxes from exact"
    published: 0
    agrees: {absolute: 1e-9}
    stand_in: true
  - claim: "More than one such matrix does"
    quantity: "another N by N form's fluxes from exact"
    published: 0
    agrees: {absolute: 1e-9}
    stand_in: true
