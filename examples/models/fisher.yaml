# Fisher's equation of a population that grows and spreads.
parameters:
  alpha: 0.6
equations:
  - D(u, alpha) = 0.05*dxx(u) + 4*u*(1 - u)
time: [0, 4]
domain: { x: [0, 1] }
initial:
  u: x^2*(1 - x)
boundary:
  u: 0
method: { cells: 16 }
