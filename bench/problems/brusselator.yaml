equations:
  - D(u, 0.8) = 1 - 5*u + u^2*v
  - D(v, 0.8) = 4*u - u^2*v
time: [0, 50]
initial: { u: 1, v: 2 }
