# The Brusselator, on its way to a limit cycle.
parameters:
  alpha: 0.8
equations:
  - D(u, alpha) = 1 - 5*u + u^2*v
  - D(v, alpha) = 4*u - u^2*v
time: [0, 50]
initial: { u: 1, v: 2 }
