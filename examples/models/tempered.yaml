# Relaxation under the tempered derivative.
parameters:
  alpha: 0.5
operator: { type: caputo, weight: exp(t/2) }
equations:
  - D(y, alpha) = -y
time: [0, 4]
initial:
  y: 1
