# At a small order most of the decay is over before t = 1e-6.
parameters:
  alpha: 0.1
  rate: 10
equations:
  - D(y, alpha) = -rate*y
time: [0, 1]
initial:
  y: 1
exact:
  y: ml(alpha, -rate*t^alpha)
