# Above order 1 relaxation turns into a damped oscillation; at order 2 the damping is gone.
parameters:
  alpha: 1.9
equations:
  - D(y, alpha) = -y
time: [0, 100]
initial:
  y: [1, 0.5]
