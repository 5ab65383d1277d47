# Cao, Xiao and Wang, "Reconstruction-based a posteriori error estimates for the L1 method for time fractional parabolic
# problems". Example 6.2: a solution that starts like t^alpha. Central differences are exact for it.
parameters:
  alpha: 0.5
let:
  f: gamma(1 + alpha)*x*(1 - x) + 2*(1 + t^alpha)
equations:
  - D(u, alpha) = dxx(u) + f
time: [0, 1]
domain: { x: [0, 1] }
initial:
  u: x*(1 - x)
boundary:
  u: 0
exact:
  u: (1 + t^alpha)*x*(1 - x)
method: { scheme: l1, cells: 512 }
