# "A high order numerical method for the variable-order time-fractional reaction-subdiffusion equation" (no author given).
# Example 2.2, which starts from 0.
parameters:
  case: 4 # which of the five orders
let:
  order: >-
    if(case == 1, exp(-x*t)/300,
    if(case == 2, (2 + sin(x*t))/400,
    if(case == 3, (1 + 2*x*t)/300,
    if(case == 4, (x + t)/2, 0.25 + 0.75*sin(x*t)))))
  f: manufactured
equations:
  - D(u, order) = dxx(u) - u + f
time: [0, 1]
domain: { x: [0, 1] }
initial:
  u: 0
boundary:
  u: 0
exact:
  u: x*(1 - x)*t^3
method: { scheme: l1-2-3, steps: 16, cells: 50 }
