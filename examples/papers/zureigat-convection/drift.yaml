# Zureigat, Al-Smadi, Al-Khateeb, Al-Omari and Alhazmi, "Fourth-Order Numerical Solutions for a Fuzzy Time-Fractional
# Convection-Diffusion Equation under Caputo Generalized Hukuhara Derivative". Its example, for one value k of the
# fuzzy amplitude, with boundary values from the exact solution.
parameters:
  alpha: 0.5
  k: 0.1
  weight: 0.5
equations:
  - D(u, alpha) = theta(dxx(u) - dx(u), weight)
time: [0, 0.005]
domain: { x: [0, 6] }
initial:
  u: k*exp(-x)
boundary:
  u: k*exp(-x)*ml(alpha, 2*t^alpha)
exact:
  u: k*exp(-x)*ml(alpha, 2*t^alpha)
method: { scheme: l1, steps: 5, cells: 10 }
