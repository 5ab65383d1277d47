# The gas model with the volume 1 - sqrt(t) (Esmaeili). One coefficient is infinite at the start.
equations:
  - (1 - sqrt(t))*dt(p) + 8/(3*sqrt(pi))*D(p, 0.5) - p/(2*sqrt(t)) = 0
time: [0, 0.9]
initial:
  p: 1
exact:
  p: 1 + sqrt(t) - t/3 + (32/(27*pi) - 1/3)*t^1.5
