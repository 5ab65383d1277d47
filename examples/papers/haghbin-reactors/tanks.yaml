# Haghbin and Jafari, "Solving Time-fractional Chemical Engineering Equations by Modified Variational Iteration Method
# as Fixed Point Iteration Method". Example 1, with the sign of 0.1*u corrected. Its third iterate is exact.
parameters:
  alpha: 0.5
equations:
  - D(u, alpha) = 2 - 0.3*u
  - D(v, alpha) = 0.1*u - 0.2*v
  - D(w, alpha) = 0.2*u - 0.3*w
  - D(y, alpha) = 0.2*v - 0.3*y
time: [0, 10]
initial: { u: 0, v: 0, w: 0, y: 0 }
method: { solver: picard, resolvent: true, iterations: 3 }
