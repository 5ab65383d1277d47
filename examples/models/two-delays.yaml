# Lags in an irrational ratio: every sum of them is a singular point.
parameters:
  alpha: 0.6
equations:
  - D(y, alpha) = -delay(y, 1) - 0.5*delay(y, sqrt(2))
time: [0, 5]
initial:
  y: 1
history:
  y: 1
