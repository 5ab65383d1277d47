# Zhang, Wang and Zhou, "Numerical analysis for time-fractional Schrödinger equation on two space dimensions".
# Example 4.2, with the periodic conditions that its tables were made with. The source is infinite at t = 0.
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
  u: sin(8*x) + i*cos(8*y)
boundary:
  u: periodic
exact:
  u: (t^2 + 1)*(sin(8*x) + i*cos(8*y))
method: { scheme: l1, space: fourier, steps: 100, cells: 20 }
