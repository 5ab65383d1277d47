# "Robust Finite Difference Scheme for Non-linear Generalized Time-Fractional Diffusion Equation with Non-smooth
# Solution" (no author given). Example 3, whose solution is not known.
parameters:
  alpha: 0.5
  b: 5
operator: { type: caputo, lagWeight: exp(-b*s), rule: midpoint-secant }
equations:
  - D(u, alpha) = dxx(u) + extrapolated(u^3, 1)
time: [0, 1]
domain: { x: [0, 1] }
initial:
  u: sin(pi*x)
boundary:
  u: 0
method: { scheme: l1, steps: 80, cells: 1000 }
