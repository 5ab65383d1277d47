# Subdiffusion from initial values that do not fit the boundary values, which excites the stiffest modes of the grid.
parameters:
  alpha: 0.4
equations:
  - D(u, alpha) = dxx(u)
time: [0, 1]
domain: { x: [0, 1] }
initial:
  u: 1
boundary:
  u: 0
method: { cells: 64 }
