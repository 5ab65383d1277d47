# Zhang, Wang and Zhou, "Numerical analysis for time-fractional Schrödinger equation on two space dimensions".
# Its Legendre scheme, on a solution that vanishes on the boundary. This example is not in the paper.
parameters:
  alpha: 0.5
let:
  f: manufactured
operator: riemann-liouville
equations:
  - D(u, alpha) - i*laplacian(u) + i*u = f
time: [0, 1]
domain: { x: [0, 2*pi], y: [0, 2*pi] }
initial:
  u: (1 + i)*sin(x)*sin(y)
boundary:
  u: 0
exact:
  u: (t^2 + 1)*(1 + i)*sin(x)*sin(y)
method: { scheme: l1, space: legendre, steps: 100, cells: 20 }
