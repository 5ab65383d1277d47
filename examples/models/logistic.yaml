# A nonlinear equation of very small order.
parameters:
  alpha: 0.05
equations:
  - D(u, alpha) = u*(1 - u)
time: [0, 100]
initial:
  u: 0.25
