# Example 5.2 (square.yaml) on a grid of M by M cells, as an ODE. Its data are one eigenvector of the compact stencil, so
# the discrete solution is an amplitude times that vector. The amplitude is the largest value if 4 divides M.
parameters:
  alpha: 0.7
  M: 1024
  z: sin(pi/M)^2
  eigenvalue: 8*M^2*z/(1 - z/3)
equations:
  - D(a, alpha) = -eigenvalue*a + D(t^4, alpha) + 8*pi^2*t^4
time: [0, 1]
initial:
  a: 0
exact:
  a: t^4
method: { scheme: l2-coupled, steps: 64 }
