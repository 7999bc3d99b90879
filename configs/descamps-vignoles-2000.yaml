# Descamps and Vignoles (2000), C. R. Acad. Sci. IIb 328, 465. The paper gives neither its species nor its
# temperature, composition and pore sizes, so every input below is a stand-in. The porous medium holds an equimolar
# gas, with porosity and tortuosities of 1.
paper: descamps-vignoles-2000
study: descamps-vignoles-2000
species: svehla  # 74 gases, for the paper's 69
hydrocarbons: [H2, CH4, C2H2, C2H4, C2H6, CH3CCH, c-C3H6, C3H6, C3H8, i-C4H10, n-C4H10, n-C5H12, neo-C5H12, C6H6, c-C6H12, n-C6H14]
five_species: [H2, CH4, C2H4, C3H8, C6H6]
temperature: 1000
temperatures: [300, 400, 500, 600, 800, 1000, 1200, 1500]
pressure: 1atm
pore_diameter: [10nm, 30nm, 100nm, 300nm, 1um, 3um, 10um, 30um, 100um]

claims:  # errors are fractions
  - claim: "G of eq. (7) has a modest spread (standard deviation over mean)"
    quantity: "relative spread of G"
    published: modest
    agrees: {at_most: 0.25}
    trend: {at_most: 0.5}
    stand_in: true
  - claim: "G strays most for very heavy species (heavier molar mass in the oddest pair, g/mol)"
    quantity: "heavier molar mass of the oddest G"
    published: HgI2
    agrees: {at_least: 200}
    stand_in: true
  - claim: "The large set has 69 species and 2346 pairs"
    published: 2346
    reason: the species are not named; our stand-in has 74
    stand_in: true
  - claim: "Three species fit exactly (largest error)"
    quantity: "largest error of three species"
    published: 0
    agrees: {absolute: 1e-9}
    stand_in: true
  - claim: "Bartlett et al. found a mean error of 5%"
    published: 0.05
    reason: their mixtures are not given
    stand_in: true
  - claim: "H2 and hydrocarbons: mean error of D_ij"
    quantity: "mean error of the hydrocarbons"
    published: 0.0203
    agrees: {relative: 0.15}
    trend: {relative: 0.5}
    stand_in: true
  - claim: "H2 and hydrocarbons: largest error of D_ij"
    quantity: "largest error of the hydrocarbons"
    published: 0.2575
    agrees: {relative: 0.15}
    trend: {relative: 0.5}
    stand_in: true
  - claim: "H2 and hydrocarbons: the worst pair"
    quantity: "worst pair of the hydrocarbons"
    published: H2-CH4
    agrees: {equals: H2-CH4}
    stand_in: true
  - claim: "That pair's G is well below the mean (ratio)"
    quantity: "G of H2-CH4 over the mean"
    published: well below 1
    agrees: {at_most: 0.8}
    trend: {at_most: 1}
    stand_in: true
  - claim: "The large set: mean error of D_ij"
    quantity: "mean error of all species"
    published: 0.0344
    agrees: {relative: 0.15}
    trend: {relative: 0.5}
    stand_in: true
  - claim: "D_ij grows as T^1.5 to T^2 (share of pairs, 300 to 1500 K)"
    quantity: "share of pairs from T^1.5 to T^2"
    published: 1
    agrees: {at_least: 0.95}
    trend: {at_least: 0.5}
    stand_in: true
  - claim: "The lightest species' F rises with T (change, 300 to 1500 K)"
    quantity: "change of the lightest F"
    published: above 0
    agrees: {at_least: 0}
    stand_in: true
  - claim: "The heaviest species' F falls with T (change, 300 to 1500 K)"
    quantity: "change of the heaviest F"
    published: below 0
    agrees: {at_most: 0}
    stand_in: true
  - claim: "F varies little with T beside the method's own error (mean drift over mean error)"
    quantity: "drift of F over the mean error"
    published: well below 1
    agrees: {at_most: 0.5}
    trend: {at_most: 1}
    stand_in: true
  - claim: "F goes as M^0.461, eq. (9)"
    quantity: "mass exponent"
    published: 0.461
    agrees: {relative: 0.05}
    trend: {relative: 0.2}
    stand_in: true
  - claim: "F is nearly proportional to sqrt(M) (correlation)"
    quantity: "correlation of F with sqrt(M)"
    published: close to 1
    agrees: {at_least: 0.9}
    trend: {at_least: 0.5}
    stand_in: true
  - claim: "F goes as M^-0.5, as misprinted in section 2.4"
    quantity: "mass exponent"
    published: -0.5
    agrees: {relative: 0.15}
    stand_in: true
  - claim: "Eq. (22) keeps Graham's law, in the form of eq. (17) (residual)"
    quantity: "residual of Graham's law"
    published: 0
    agrees: {absolute: 1e-9}
    stand_in: true
  - claim: "F_K strays most from its mean for hydrogen"
    quantity: "species with the oddest F_K"
    published: H2
    agrees: {equals: H2}
    stand_in: true
  - claim: "The lightest species' F_K is substantially above the mean (ratio)"
    quantity: "F_K of the lightest over the mean"
    published: well above 1
    agrees: {at_least: 1.2}
    trend: {at_least: 1}
    stand_in: true
  - claim: "F_K goes as T^1.25, eq. (24)"
    quantity: "temperature exponent of F_K"
    published: 1.25
    agrees: {relative: 0.05}
    trend: {relative: 0.2}
    stand_in: true
  - claim: "Porous: the mean error is about 1% (mass fluxes, over the pore sizes)"
    quantity: "porous mean error"
    published: 0.01
    agrees: {relative: 0.5}
    stand_in: true
  - claim: "Porous: the largest error reaches 30%, if the matrix is for molar fluxes"
    quantity: "porous largest error, molar"
    published: 0.3
    agrees: {relative: 0.15}
    trend: {relative: 0.5}
    stand_in: true
  - claim: "Porous: the largest error reaches 30%, if it is for mass fluxes as in eq. (21)"
    quantity: "porous largest error, mass"
    published: 0.3
    agrees: {relative: 0.15}
    trend: {relative: 0.5}
    stand_in: true
  - claim: "Porous: the largest error is in the lightest species (molar fluxes)"
    quantity: "species of the largest porous error"
    published: H2
    agrees: {equals: H2}
    stand_in: true
  - claim: "The mean error is lower in pores than in free gas (largest ratio)"
    quantity: "porous over free mean error"
    published: below 1
    agrees: {at_most: 1}
    stand_in: true
  - claim: "The largest error is a little higher in pores (ratio, molar fluxes)"
    quantity: "porous over free largest error"
    published: just above 1
    agrees: {at_least: 1, at_most: 1.5}
    stand_in: true
  - claim: "Temperature matters less than pore size (ratio of the mean error's ranges)"
    quantity: "effect of temperature over pore size"
    published: well below 1
    agrees: {at_most: 0.5}
    trend: {at_most: 1}
    stand_in: true
  - claim: "Wider pores raise the mean error (100 um over 10 nm)"
    quantity: "mean error, widest over narrowest pores"
    published: above 1
    agrees: {at_least: 1}
    stand_in: true
  - claim: "Wider pores lower the largest error (100 um over 10 nm)"
    quantity: "largest error, widest over narrowest pores"
    published: below 1
    agrees: {at_most: 1}
    stand_in: true
  - claim: "Without very light species every error is small (largest, without H2 and CH4)"
    quantity: "largest error without light species"
    published: small
    agrees: {at_most: 0.05}
    trend: {at_most: 0.15}
    stand_in: true
  - claim: "The explicit form is much faster"
    published: faster
    reason: the paper gives no timing; scebd compare measures it
    stand_in: true
