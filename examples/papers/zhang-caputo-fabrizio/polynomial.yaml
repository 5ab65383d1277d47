# Zhang, Wang, Luo and Wei, "A high-accuracy compact finite difference scheme for time-fractional diffusion equations".
# Example 4.2.
parameters:
  alpha: 0.5
let:
  f: manufactured
operator: caputo-fabrizio
equations:
  - D(u, alpha) = dxx(u) + f
time: [0, 1]
domain: { x: [0, 1] }
initial:
  u: 0
boundary:
  u: 0
exact:
  u: t^3*x^3*(1 - x)^3
method: { scheme: cf-l1-2, space: compact4, steps: 100, cells: 20 }
