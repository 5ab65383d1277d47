# Zhang, Wang and Zhou, "Numerical analysis for time-fractional Schrödinger equation on two space dimensions".
# Example 4.1.
parameters:
  alpha: 0.5
let:
  f: manufactured
equations:
  - D(u, alpha) - i*laplacian(u) + i*u = f
time: [0, 1]
domain: { x: [0, 2*pi], y: [0, 2*pi] }
initial:
  u: 0
boundary:
  u: periodic
exact:
  u: t^2*(cos(8*x) + i*sin(8*y))
method: { scheme: l1, space: fourier, steps: 100, cells: 20 }
