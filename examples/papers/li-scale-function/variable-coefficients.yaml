# Li and Wong, "gL1 Scheme for Solving a Class of Generalized Time-Fractional Diffusion Equations", Example 2.
# The source is the same for every scale: it makes g*sin(pi*x) the solution for z = t.
parameters:
  alpha: 0.5
  exponent: 0.5
let:
  p: 2 - cos(x*t)
  q: 1 - sin(x*t)
  g: t^(3 + alpha) + t^2 + 1
  memory: gamma(4 + alpha)/6*t^3 + 2/gamma(3 - alpha)*t^(2 - alpha)
  f: (memory + g*(pi^2*p + q))*sin(pi*x) - pi*t*g*sin(x*t)*cos(pi*x)
operator: { type: caputo, scale: t^exponent }
equations:
  - D(u, alpha) = dx(p*dx(u)) - q*u + f
time: [0, 1]
domain: { x: [0, 1] }
initial:
  u: sin(pi*x)
boundary:
  u: 0
method: { scheme: l1, steps: 40, cells: 2000 }
