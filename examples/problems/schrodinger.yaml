# A complex field with a cubic term, on a ring.
parameters:
  alpha: 0.9
equations:
  - i*D(psi, alpha) + dxx(psi) + 2*abs(psi)^2*psi = 0
time: [0, 1]
domain: { x: [-16, 16] }
initial:
  psi: sech(x)*exp(i*x)
boundary:
  psi: periodic
method: { scheme: l1, steps: 200, space: fourier, cells: 128 }
