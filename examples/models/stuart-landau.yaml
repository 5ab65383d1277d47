# A complex amplitude that spirals out to a limit cycle.
parameters:
  alpha: 0.9
equations:
  - D(z, alpha) = (1 + 3*i)*z - (1 + i)*z^2*conj(z)
time: [0, 10]
initial:
  z: 0.25
