# The strain of a fractional Kelvin-Voigt solid under a constant load, over eight decades of time.
parameters:
  alpha: 0.3
equations:
  - 20*D(strain, alpha) + strain = 5
time: [0, 1e8]
initial:
  strain: 0
