# A plate in a fluid (Bagley and Torvik), whose load is taken off at t = 1.
equations:
  - dtt(y) + 0.5*D(y, 1.5) + 0.5*y = if(t <= 1, 8, 0)
time: [0, 30]
initial:
  y: [0, 0]
