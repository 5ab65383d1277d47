# Two plane waves on a ring, under a time-fractional Schrödinger equation.
parameters:
  alpha: 0.9
equations:
  - i*D(psi, alpha) = -dxx(psi)
time: [0, 3]
domain: { x: [0, 2*pi] }
initial:
  psi: exp(i*x) + 0.5*exp(-3*i*x)
boundary:
  psi: periodic
method: { cells: 16 }
