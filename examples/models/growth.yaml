# Growth by nine orders of magnitude, where the tolerance is a relative one.
parameters:
  alpha: 0.6
equations:
  - D(y, alpha) = y
time: [0, 20]
initial:
  y: 1
