source: Exp-6 potentials of Mason and Rice (1954) and Darrigo (1970), as quoted by Schwebel et al.
species:  # g/mol, K, angstrom
  - {name: K, molar_mass: 39.0983, well_depth: 1666, r_min: 3.602, exp6_alpha: 14}
  - {name: He, molar_mass: 4.002602, well_depth: 9.16, r_min: 3.135, exp6_alpha: 12.4}
pairs:
  - {species: [K, He], well_depth: 121.45, r_min: 3.373, exp6_alpha: 13.23}
