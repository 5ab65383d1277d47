# Three derivatives of unrelated orders and an integral.
equations:
  - D(y, 1.3) + 0.5*D(y, 0.9) + 2*D(y, 0.15) + y + 0.25*I(y, 0.6) = t
time: [0, 10]
initial:
  y: [1, -1]
