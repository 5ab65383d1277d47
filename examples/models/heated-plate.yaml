# Subdiffusion in a square with a constant source.
parameters:
  alpha: 0.7
equations:
  - D(u, alpha) = laplacian(u) + 10
time: [0, 2]
domain: { x: [0, 1], y: [0, 1] }
initial:
  u: 0
boundary:
  u: 0
method: { cells: 12 }
