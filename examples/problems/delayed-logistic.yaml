# Logistic growth that feels the population of one unit of time ago.
parameters:
  alpha: 0.9
equations:
  - D(n, alpha) = 1.8*n*(1 - delay(n, 1))
time: [0, 20]
initial:
  n: 0.5
history:
  n: 0.5
method: { steps: 2000 }
