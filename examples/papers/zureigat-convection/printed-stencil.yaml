# Zureigat, Al-Smadi, Al-Khateeb, Al-Omari and Alhazmi, "Fourth-Order Numerical Solutions for a Fuzzy Time-Fractional
# Convection-Diffusion Equation under Caputo Generalized Hukuhara Derivative".
# Its stencil as it is printed, divided by 8: the differences are 1.5 times too large.
pieces:
  - { interval: rest, degree: 1 }
space: { offsets: [-1, 0, 1], weights: [3/2, -3, 3/2], mass: [-1, 0, 1], massWeights: [1/8, 3/4, 1/8] }
