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

claims:  # errors are fractions; those in pores are of the mass fluxes' matrix, as in eq. (21)
  - id: hydrocarbons-mean
    kind: number
    claim: "H2 and hydrocarbons: mean error of D_ij"
    published: 0.0203
    stand_in: true
  - id: hydrocarbons-largest
    kind: number
    claim: "H2 and hydrocarbons: largest error of D_ij"
    published: 0.2575
    stand_in: true
  - id: large-set-mean
    kind: number
    claim: "The large set: mean error of D_ij"
    published: 0.0344
    stand_in: true
  - id: mass-exponent
    kind: number
    claim: "F goes as M^0.461, eq. (9)"
    published: 0.461
    stand_in: true
  - id: misprinted-exponent
    kind: number
    claim: "F goes as M^-0.5, as misprinted in section 2.4"
    published: -0.5
    quantity: mass-exponent
    stand_in: true
  - id: fk-exponent
    kind: number
    claim: "F_K goes as T^1.25, eq. (24)"
    published: 1.25
    stand_in: true
  - id: porous-mean
    kind: number
    claim: "In pores the mean error is about 1% (mean over the pore sizes)"
    published: 0.01
    stand_in: true
  - id: porous-largest
    kind: number
    claim: "In pores the largest error reaches 30%"
    published: 0.3
    stand_in: true
  - id: large-set-size
    kind: number
    claim: "The large set has 69 species and 2346 pairs"
    published: 2346
    reason: the species are not named; our stand-in has 74
    stand_in: true
  - id: bartlett-mean
    kind: number
    claim: "Bartlett et al. found a mean error of 5%"
    published: 0.05
    reason: their mixtures are not given
    stand_in: true
  - id: oddest-g
    kind: statement
    claim: "G of eq. (7) strays most for very heavy species such as HgI2 (the oddest pair)"
    published: HgI2
    stand_in: true
  - id: worst-pair
    kind: statement
    claim: "Among H2 and the hydrocarbons, H2-CH4 is the worst pair"
    stand_in: true
  - id: temperature-exponents
    kind: statement
    claim: "Every D_ij grows as T^1.5 to T^2"
    stand_in: true
  - id: lightest-f-rises
    kind: statement
    claim: "The lightest species' F rises with T"
    stand_in: true
  - id: heaviest-f-falls
    kind: statement
    claim: "The heaviest species' F falls with T"
    stand_in: true
  - id: oddest-fk
    kind: statement
    claim: "F_K strays most from its mean for hydrogen"
    stand_in: true
  - id: porous-worst-is-lightest
    kind: statement
    claim: "In pores the largest error is in the lightest species' flux"
    stand_in: true
  - id: pores-lower-the-mean
    kind: statement
    claim: "The mean error is lower in pores than in free gas"
    stand_in: true
  - id: pores-raise-the-largest
    kind: statement
    claim: "The largest error is higher in pores than in free gas"
    stand_in: true
  - id: pores-outweigh-temperature
    kind: statement
    claim: "Pore size changes the mean error more than temperature does"
    stand_in: true
  - id: wider-raises-the-mean
    kind: statement
    claim: "Wider pores raise the mean error"
    stand_in: true
  - id: wider-lowers-the-largest
    kind: statement
    claim: "Wider pores lower the largest error"
    stand_in: true
  - id: g-spread
    kind: wording
    claim: "G has a modest spread (standard deviation over mean)"
    published: modest
    stand_in: true
  - id: g-of-h2-ch4
    kind: wording
    claim: "G of H2-CH4 is well below the mean (ratio)"
    published: well below
    stand_in: true
  - id: f-drift
    kind: wording
    claim: "F varies little with T beside the method's own error (mean drift over mean error)"
    published: small
    stand_in: true
  - id: root-mass-correlation
    kind: wording
    claim: "F is fairly well proportional to sqrt(M) (correlation)"
    published: fairly good
    stand_in: true
  - id: fk-of-lightest
    kind: wording
    claim: "The lightest species' F_K is substantially above the mean (ratio)"
    published: substantially
    stand_in: true
  - id: without-light-species
    kind: wording
    claim: "Without very light species the accuracy is very satisfactory (largest error without H2 and CH4)"
    published: satisfactory
    stand_in: true
  - id: speed
    kind: wording
    claim: "The explicit form is much faster"
    published: faster
    reason: the paper gives no timing; scebd compare measures it
    stand_in: true
  - id: three-species
    kind: identity
    claim: "Three species fit exactly (largest error)"
    published: 0
  - id: graham
    kind: identity
    claim: "Eq. (22) keeps Graham's law, in the form of eq. (17) (residual)"
    published: 0
