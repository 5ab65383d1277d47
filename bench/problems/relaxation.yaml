equations:
  - D(u, 0.5) = -u
time: [0, 1]
initial: { u: 1 }
