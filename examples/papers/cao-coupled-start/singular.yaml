# Cao, Wang and Wang, "Stability and convergence analysis for a uniform temporal high accuracy of the time-fractional
# diffusion equation with 1D and 2D spatial compact finite difference method". Example 5.1, case 2.
parameters:
  alpha: 0.5
equations:
  - D(u, alpha) = dxx(u)
time: [0, 1]
domain: { x: [0, pi] }
initial:
  u: sin(x)
boundary:
  u: 0
exact:
  u: ml(alpha, -t^alpha)*sin(x)
method: { scheme: l2-coupled, space: compact4, steps: 64, cells: 64 }
