# Fractional relaxation. Its solution starts like t^alpha, so the mesh is graded.
parameters:
  alpha: 0.5
  rate: 1
equations:
  - D(y, alpha) = -rate*y
time: [0, 1]
initial:
  y: 1
exact:
  y: ml(alpha, -rate*t^alpha)
method: { scheme: l2-1sigma, steps: 128, grading: 2/alpha }
