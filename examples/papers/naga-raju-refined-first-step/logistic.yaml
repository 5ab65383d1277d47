# Naga Raju and Madduri, "Higher order graded mesh scheme for time fractional differential equations".
# Example 6.3, with the sign of the reaction and the domain that its table was made with.
parameters:
  alpha: 0.6
let:
  f: manufactured
equations:
  - D(u, alpha) = dxx(u) + u*(1 - u) + f
time: [0, 1]
domain: { x: [0, pi] }
initial:
  u: 1
boundary:
  u: 1
exact:
  u: 1 + t^alpha/gamma(1 + alpha)*sin(x)
method: { scheme: l1-2, steps: 64, cells: 64 }
