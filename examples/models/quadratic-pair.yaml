# The test system of Belhamiti and Absar. It amplifies early errors.
parameters:
  alpha: 0.5
equations:
  - D(u, alpha) = u^2 + v + 2*t^(2 - alpha)/gamma(3 - alpha) - t^4 - t^1.5
  - D(v, alpha) = v^2 + u + gamma(2.5)*t^(1.5 - alpha)/gamma(2.5 - alpha) - t^3 - t^2
time: [0, 1]
initial:
  u: 0
  v: 0
exact:
  u: t^2
  v: t^1.5
