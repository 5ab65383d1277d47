# Relaxation under the Caputo-Hadamard derivative: Caputo's, with log(t) for its clock.
parameters:
  alpha: 0.6
operator: { type: caputo, scale: log(t) }
equations:
  - D(y, alpha) = -y
time: [1, 10]
initial:
  y: 1
exact:
  y: ml(alpha, -log(t)^alpha)
method: { scheme: l2-1sigma, steps: 128, grading: 2/alpha }
