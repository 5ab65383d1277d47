# The singularity of the start returns, weaker each time, at every multiple of the lag.
parameters:
  alpha: 0.3
equations:
  - D(y, alpha) = -delay(y, 1)
time: [0, 5.5]
initial:
  y: 1
history:
  y: 1
