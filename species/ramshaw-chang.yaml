source: Ramshaw and Chang (1996), Table 1
diffusivity: ramshaw-chang      # their eqs. (23) and (24)
species:                        # g/mol, K, angstrom
  - {name: N2, molar_mass: 28, well_depth: 97.53, diameter: 3.621}
  - {name: 'N', molar_mass: 14, well_depth: 71.40, diameter: 3.298}
  - {name: H2, molar_mass: 2, well_depth: 38.00, diameter: 2.920}
  - {name: H, molar_mass: 1, well_depth: 145.00, diameter: 2.050}
  - {name: O2, molar_mass: 32, well_depth: 107.40, diameter: 3.458}
  - {name: O, molar_mass: 16, well_depth: 80.00, diameter: 2.750}
  - {name: OH, molar_mass: 17, well_depth: 80.00, diameter: 2.750}
  - {name: H2O, molar_mass: 18, well_depth: 809.10, diameter: 2.641}
  - {name: 'NO', molar_mass: 30, well_depth: 97.53, diameter: 3.621}
  - {name: CO, molar_mass: 28, well_depth: 98.10, diameter: 3.650}
  - {name: CO2, molar_mass: 44, well_depth: 244.00, diameter: 3.763}
