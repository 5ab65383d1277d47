# Robertson's reaction, with rates nine orders of magnitude apart, over a long time.
parameters:
  alpha: 0.9
equations:
  - D(a, alpha) = -0.04*a + 1e4*b*c
  - D(b, alpha) = 0.04*a - 1e4*b*c - 3e7*b^2
  - D(c, alpha) = 3e7*b^2
time: [0, 1e5]
initial: { a: 1, b: 0, c: 0 }
