# Kumari, Singh, Mehandiratta and Mehra, "High order approximation to Caputo derivative on graded mesh and
# time-fractional diffusion equation for non-smooth solutions". Example 1.
parameters:
  alpha: 0.3
  rho: 1
let:
  f: manufactured
equations:
  - D(u, alpha) = rho*dxx(u) + f
time: [0, 1]
domain: { x: [0, pi] }
initial:
  u: 0
boundary:
  u: 0
exact:
  u: t^5*sin(x)
method: { scheme: l1-2-3, steps: 40, cells: 1000 }
