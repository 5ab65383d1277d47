# "Robust Finite Difference Scheme for Non-linear Generalized Time-Fractional Diffusion Equation with Non-smooth
# Solution" (no author given). Example 1.
parameters:
  alpha: 0.5
  b: 2
let:
  f: manufactured
operator: { type: caputo, lagWeight: exp(-b*s), rule: midpoint-secant }
equations:
  - D(u, alpha) = dx((2 - cos(x*t))*dx(u)) - (1 - sin(x*t))*u + extrapolated(u - u^3, 1) + f
time: [0, 1]
domain: { x: [0, 1] }
initial:
  u: sin(pi*x)
boundary:
  u: 0
exact:
  u: (1 + (6 - (6 + 6*b*t + 3*b^2*t^2 + b^3*t^3)*exp(-b*t))/b^4)*sin(pi*x)
method: { scheme: l1, steps: 20, cells: 1000 }
