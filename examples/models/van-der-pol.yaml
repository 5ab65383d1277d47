# Van der Pol's oscillator with fractional damping.
equations:
  - dtt(x) + 2*(x^2 - 1)*D(x, 0.7) + x = 0
time: [0, 20]
initial:
  x: [0.5, 0]
