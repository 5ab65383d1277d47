# "A high order numerical method for the variable-order time-fractional reaction-subdiffusion equation" (no author given).
# Example 2.1.
let:
  order: (x + t)/2
  f: manufactured
equations:
  - D(u, order) = dxx(u) - u + f
time: [0, 1]
domain: { x: [0, 1] }
initial:
  u: 10*x^2*(1 - x)
boundary:
  u: 0
exact:
  u: 10*x^2*(1 - x)*(t + 1)^2
method: { scheme: l1-2-3, steps: 16, cells: 50 }
