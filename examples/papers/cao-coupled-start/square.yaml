# Cao, Wang and Wang, "Stability and convergence analysis for a uniform temporal high accuracy of the time-fractional
# diffusion equation with 1D and 2D spatial compact finite difference method". Example 5.2.
parameters:
  alpha: 0.5
let:
  f: manufactured
equations:
  - D(u, alpha) = laplacian(u) + f
time: [0, 1]
domain: { x: [0, 1], y: [0, 1] }
initial:
  u: 0
boundary:
  u: 0
exact:
  u: t^4*sin(2*pi*x)*sin(2*pi*y)
method: { scheme: l2-coupled, space: compact4, steps: 64, cells: 64 }
