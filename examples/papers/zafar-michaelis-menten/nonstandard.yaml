# Zafar, Rehan, Mushtaq and Rafiq, "Numerical Modeling for Nonlinear Biochemical Reaction Networks".
# Its nonstandard scheme is backward Euler, which is l1 at order 1, with the gains taken from the last level.
parameters:
  end: 20
equations:
  - dt(x) = -x + lagged(0.625*y + x*y)
  - 0.1*dt(y) = lagged(x) - (1 + lagged(x))*y
time: [0, end]
initial: { x: 1, y: 0 }
method: { scheme: l1, steps: 2000 }
