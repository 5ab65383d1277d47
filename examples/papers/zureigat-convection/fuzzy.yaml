# Zureigat, Al-Smadi, Al-Khateeb, Al-Omari and Alhazmi, "Fourth-Order Numerical Solutions for a Fuzzy Time-Fractional
# Convection-Diffusion Equation under Caputo Generalized Hukuhara Derivative". Its example, with the fuzzy amplitude.
# The paper's stencil (1, 6, 1)/8 is written out as a mass operator B. speed = 1.5 gives the scheme as it is printed, which
# solves another equation, and speed = 1 its repair. weight = 0 is the paper's explicit scheme.
parameters:
  alpha: 0.5
  k: { triangular: [-0.1, 0, 0.1] }
  weight: 0.5
  speed: 1
  h: 0.6
let:
  B: u + h^2/8*dxx(u)
equations:
  - D(B, alpha) = speed*theta(dxx(u) - dx(u), weight)
time: [0, 0.005]
domain: { x: [0, 6] }
initial:
  u: k*exp(-x)
boundary:
  u: k*exp(-x)*ml(alpha, 2*t^alpha)
exact:
  u: k*exp(-x)*ml(alpha, 2*t^alpha)
method: { scheme: l1, steps: 5, cells: 10, cuts: [0, 0.2, 0.4, 0.6, 0.8, 1] }
