# A linear system with the eigenvalues -1 and -1e6.
parameters:
  alpha: 0.7
equations:
  - D(slow, alpha) = -slow
  - D(fast, alpha) = 1e6*(slow - fast)
time: [0, 10]
initial: { slow: 1, fast: -1 }
