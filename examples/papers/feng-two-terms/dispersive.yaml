# Feng, "Compact Difference Schemes for a Class of Space-time Fractional Differential Equations".
# Its example. Table 1 has 2 < alpha < 3. Table 2 has 3 < alpha < 4, gamma = 0.8, 6 cells, and T = 50 tau.
parameters:
  alpha: 2.5
  gamma: 0.5
  T: 0.05
let:
  kappa: x^3*(1 - x)^3
  f: manufactured
equations:
  - dt(u) + D(u, gamma) = kappa*(dxLeft(u, alpha) - dxRight(u, alpha)) + f
time: [0, T]
domain: { x: [0, 1] }
initial:
  u: x^2*(1 - x)^2
boundary:
  u: 0
exact:
  u: (1 + t)*x^2*(1 - x)^2
method:
  scheme: l1
  steps: 50
  cells: 20
  space: { shifts: [-1, 0, 1], mass: [-1, 0, 1], closure: zero }
