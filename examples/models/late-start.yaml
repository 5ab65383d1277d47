# The memory begins at the start of the time span, which need not be 0.
parameters:
  alpha: 0.3
equations:
  - D(y, alpha) = -2*y + t/100
time: [100, 105]
initial:
  y: 3
