# Li and Wong, "gL1 Scheme for Solving a Class of Generalized Time-Fractional Diffusion Equations", Example 1.
# The source is the same for every order and scale.
parameters:
  alpha: 0.85
  exponent: 0.5
let:
  f: 2/gamma(2.15)*(x^2 - x)*t^1.15 + pi^2*sin(pi*x) - 2*t^2
operator: { type: caputo, scale: t^exponent }
equations:
  - D(u, alpha) = dxx(u) + f
time: [0, 1]
domain: { x: [0, 1] }
initial:
  u: sin(pi*x)
boundary:
  u: 0
method: { scheme: l1, steps: 32, cells: 512 }
