# Kumari, Singh, Mehandiratta and Mehra, "High order approximation to Caputo derivative on graded mesh and
# time-fractional diffusion equation for non-smooth solutions". Example 2.
parameters:
  alpha: 0.4
let:
  f: manufactured
equations:
  - D(u, alpha) = dxx(u) + f
time: [0, 1]
domain: { x: [0, 1] }
initial:
  u: 0
boundary:
  u: 0
exact:
  u: t^(2 + alpha)*sin(pi*x)
method: { scheme: l1-2-3, steps: 40, cells: 1000 }
