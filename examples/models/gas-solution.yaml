# The pressure of a gas that dissolves in a fluid while its volume 1 - t shrinks to nothing (Esmaeili).
# The leading coefficient vanishes at the end.
parameters:
  lambda: 5
equations:
  - (1 - t)*dt(p) + lambda*D(p, 0.5) - p = 0
time: [0, 1]
initial:
  p: 1
