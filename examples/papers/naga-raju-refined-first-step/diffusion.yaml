# Naga Raju and Madduri, "Higher order graded mesh scheme for time fractional differential equations".
# Example 6.2.
parameters:
  alpha: 0.6
let:
  f: manufactured
equations:
  - D(u, alpha) = dxx(u) + f
time: [0, 1]
domain: { x: [0, pi] }
initial:
  u: 0
boundary:
  u: 0
exact:
  u: (t^3 + t^alpha)*sin(x)
method: { scheme: l1-2, steps: 64, cells: 64 }
