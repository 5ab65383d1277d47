# Logistic growth with a delay (Hutchinson).
parameters:
  alpha: 0.85
equations:
  - D(n, alpha) = 2*n*(1 - delay(n, 1))
time: [0, 8]
initial:
  n: 0.5
history:
  n: 0.5
