# Relaxation that is driven through 32 periods.
parameters:
  alpha: 0.4
equations:
  - D(y, alpha) = -y + 5*cos(20*t)
time: [0, 10]
initial:
  y: 0
