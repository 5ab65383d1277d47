# "Robust Finite Difference Scheme for Non-linear Generalized Time-Fractional Diffusion Equation with Non-smooth
# Solution" (no author given). Example 2, with the coefficients that its tables were made with.
parameters:
  alpha: 0.5
  b: 5
let:
  f: manufactured
operator: { type: caputo, lagWeight: exp(-b*s), rule: midpoint-secant }
equations:
  - D(u, alpha) = dx((2 - cos(x*t))*dx(u)) - (1 - sin(x*t))*u + extrapolated(u^2, 1) + f
time: [0, 1]
domain: { x: [0, 1] }
initial:
  u: 0
boundary:
  u: 0
exact:
  u: t^alpha*exp(-b*t)*sin(pi*x)
method: { scheme: l1, steps: 80, grading: 3, cells: 1000 }
