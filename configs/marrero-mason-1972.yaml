# Marrero and Mason (1972), J. Phys. Chem. Ref. Data 1, 3: correlations of measured binary diffusivities, from their
# Tables 12 and 13, taken second-hand. What is on trial here is our diffusivities, not their paper.
paper: marrero-mason-1972
study: marrero-mason-1972
species: svehla
temperature: [300, 330, 400, 500, 700, 1000, 1400, 1800, 2500, 4000, 6000, 10000]

published:
  uncertainty:  # of each group of pairs, as a fraction
    temperature: [300, 500, 1000, 10000]
    I: [0.01, 0.02, 0.05, 0.10]
    II: [0.02, 0.03, 0.07, 0.15]
    III: [0.03, 0.04, 0.10, 0.20]
  # p D in atm cm2/s is A T^s exp(-S/T - S2/T^2) / ln(phi/T)^2, without the logarithm where phi is 0.
  correlations:  # first, second, group, T_min, T_max, A, s, phi, S, S2
    - [He, Ne, I, 65, 10000, 25.41e-3, 1.509, 0.212e8, 1.87, 0]
    - [He, Ar, I, 77, 10000, 15.21e-3, 1.552, 0.41e8, 1.71, 0]
    - [He, Kr, I, 77, 10000, 10.61e-3, 1.609, 1.42e8, -32.65, 2036]
    - [He, Xe, I, 169, 10000, 7.981e-3, 1.644, 4.02e8, -68.87, 5416]
    - [He, H2, II, 90, 10000, 27.0e-3, 1.510, 0.0534e8, 0, 0]
    - [He, N2, II, 77, 10000, 15.8e-3, 1.524, 0.265e8, 0, 0]
    - [Ne, Ar, I, 90, 10000, 8.779e-3, 1.546, 1.94e8, 1.82, 1170]
    - [Ne, Kr, I, 112, 10000, 8.52e-3, 1.555, 6.73e8, 20.4, 0]
    - [Ne, Xe, I, 169, 10000, 6.747e-3, 1.584, 19.0e8, 10.1, 0]
    - [Ar, Kr, I, 169, 10000, 5.346e-3, 1.556, 13.0e8, 47.3, 0]
    - [Ar, Xe, I, 169, 10000, 5.0e-3, 1.563, 36.8e8, 59.9, 0]
    - [Ar, H2, II, 242, 10000, 23.5e-3, 1.519, 0.488e8, 39.8, 0]
    - [Kr, Xe, I, 169, 10000, 2.933e-3, 1.608, 128e8, 52.7, 0]
    - [H2, N2, I, 65, 10000, 15.39e-3, 1.548, 0.316e8, -2.8, 1067]
    - [H2, CO, II, 65, 10000, 15.39e-3, 1.548, 0.316e8, -2.8, 1067]
    - [N2, CO, II, 78, 10000, 4.4e-3, 1.576, 1.57e8, -36.2, 3825]
    - [He, CH4, III, 298, 10000, 3.13e-5, 1.750, 0, 0, 0]
    - [He, O2, II, 244, 10000, 4.37e-5, 1.710, 0, 0, 0]
    - [He, CO2, II, 200, 530, 3.31e-5, 1.720, 0, 0, 0]
    - [Ar, CH4, III, 307, 10000, 0.784e-5, 1.785, 0, 0, 0]
    - [Ar, N2, II, 244, 10000, 0.904e-5, 1.752, 0, 0, 0]
    - [Ar, O2, III, 243, 10000, 0.977e-5, 1.736, 0, 0, 0]
    - [Ar, CO2, III, 276, 1800, 1.74e-5, 1.646, 0, 89.1, 0]
    - [H2, CH4, III, 293, 10000, 3.13e-5, 1.765, 0, 0, 0]
    - [H2, O2, III, 252, 10000, 4.17e-5, 1.732, 0, 0, 0]
    - [H2, CO2, II, 200, 550, 3.14e-5, 1.750, 0, 11.7, 0]
    - [CH4, N2, III, 298, 10000, 1.00e-5, 1.750, 0, 0, 0]
    - [CH4, O2, III, 294, 10000, 1.68e-5, 1.695, 0, 44.2, 0]
    - [N2, O2, III, 285, 10000, 1.13e-5, 1.724, 0, 0, 0]
    - [N2, CO2, II, 288, 1800, 3.15e-5, 1.570, 0, 113.6, 0]
    - [CO, O2, III, 285, 10000, 1.13e-5, 1.724, 0, 0, 0]
    - [O2, CO2, III, 287, 1083, 1.56e-5, 1.661, 0, 61.3, 0]

claims:  # deviations are fractions of the measured value
  - id: mean-at-330
    kind: number
    claim: "Mean deviation of our D_ij from the measured ones at 330 K"
  - id: mean-at-1000
    kind: number
    claim: "Mean deviation at 1000 K"
  - id: mean-at-1800
    kind: number
    claim: "Mean deviation at 1800 K"
  - id: every-pair
    kind: statement
    claim: "Our D_ij of every pair is within the data's uncertainty, at every temperature"
