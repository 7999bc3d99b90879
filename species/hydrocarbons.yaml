source: H2 and the 15 hydrocarbons of Svehla (1962), NASA TR R-132, as tabulated in the chemicals package
species:  # g/mol, K, angstrom, debye, cubic angstrom
  - {name: H2, molar_mass: 2.016, well_depth: 59.7, diameter: 2.827, description: hydrogen}
  - {name: CH4, molar_mass: 16.042, well_depth: 148.6, diameter: 3.758, description: methane}
  - {name: C2H2, molar_mass: 26.037, well_depth: 231.8, diameter: 4.033, description: acetylene}
  - {name: C2H4, molar_mass: 28.053, well_depth: 224.7, diameter: 4.163, description: ethylene}
  - {name: C2H6, molar_mass: 30.069, well_depth: 215.7, diameter: 4.443, description: ethane}
  - {name: CH3CCH, molar_mass: 40.064, well_depth: 251.8, diameter: 4.761, description: methylacetylene}
  - {name: c-C3H6, molar_mass: 42.08, well_depth: 248.9, diameter: 4.807, description: cyclopropane}
  - {name: C3H6, molar_mass: 42.08, well_depth: 298.9, diameter: 4.678, description: propylene}
  - {name: C3H8, molar_mass: 44.096, well_depth: 237.1, diameter: 5.118, description: propane}
  - {name: i-C4H10, molar_mass: 58.122, well_depth: 330.1, diameter: 5.278, description: isobutane}
  - {name: n-C4H10, molar_mass: 58.122, well_depth: 531.4, diameter: 4.687, description: n-butane}
  - {name: n-C5H12, molar_mass: 72.149, well_depth: 341.1, diameter: 5.784, description: n-pentane}
  - {name: neo-C5H12, molar_mass: 72.149, well_depth: 193.4, diameter: 6.464, description: '2,2-dimethylpropane'}
  - {name: C6H6, molar_mass: 78.112, well_depth: 412.3, diameter: 5.349, description: benzene}
  - {name: c-C6H12, molar_mass: 84.159, well_depth: 297.1, diameter: 6.182, description: cyclohexane}
  - {name: n-C6H14, molar_mass: 86.175, well_depth: 399.3, diameter: 5.949, description: n-hexane}
