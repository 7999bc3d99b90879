source: GRI-Mech 3.0 (Smith et al. 1999), hydrogen and air species
species:  # g/mol, K, angstrom, debye, cubic angstrom
  - {name: H2, molar_mass: 2.016, well_depth: 38.0, diameter: 2.92, polarizability: 0.79,
     geometry: linear, rotational_relaxation: 280.0}
  - {name: H, molar_mass: 1.008, well_depth: 145.0, diameter: 2.05,
     geometry: atom, rotational_relaxation: 0.0}
  - {name: O, molar_mass: 15.999, well_depth: 80.0, diameter: 2.75,
     geometry: atom, rotational_relaxation: 0.0}
  - {name: O2, molar_mass: 31.998, well_depth: 107.4, diameter: 3.458, polarizability: 1.6,
     geometry: linear, rotational_relaxation: 3.8}
  - {name: OH, molar_mass: 17.007, well_depth: 80.0, diameter: 2.75,
     geometry: linear, rotational_relaxation: 0.0}
  - {name: H2O, molar_mass: 18.015, well_depth: 572.4, diameter: 2.605, dipole: 1.844,
     geometry: nonlinear, rotational_relaxation: 4.0}
  - {name: HO2, molar_mass: 33.006, well_depth: 107.4, diameter: 3.458,
     geometry: nonlinear, rotational_relaxation: 1.0}
  - {name: H2O2, molar_mass: 34.014, well_depth: 107.4, diameter: 3.458,
     geometry: nonlinear, rotational_relaxation: 3.8}
  - {name: AR, molar_mass: 39.95, well_depth: 136.5, diameter: 3.33,
     geometry: atom, rotational_relaxation: 0.0}
  - {name: N2, molar_mass: 28.014, well_depth: 97.53, diameter: 3.621, polarizability: 1.76,
     geometry: linear, rotational_relaxation: 4.0}
