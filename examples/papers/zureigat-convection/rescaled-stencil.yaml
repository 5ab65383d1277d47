# Zureigat, Al-Smadi, Al-Khateeb, Al-Omari and Alhazmi, "Fourth-Order Numerical Solutions for a Fuzzy Time-Fractional
# Convection-Diffusion Equation under Caputo Generalized Hukuhara Derivative".
# Its stencil with its weights repaired. It has order 2, not 4.
pieces:
  - { interval: rest, degree: 1 }
space: { offsets: [-1, 0, 1], weights: [1, -2, 1], mass: [-1, 0, 1], massWeights: [1/8, 3/4, 1/8] }
