# Haghbin and Jafari, "Solving Time-fractional Chemical Engineering Equations by Modified Variational Iteration Method
# as Fixed Point Iteration Method". Example 2, with the sign of 400*u corrected.
# Its series converges only up to t = 4.5e-4 at order 1, and far less below.
parameters:
  alpha: 0.8
  k5: 30000
  end: 1e-7
equations:
  - D(u, alpha) = -0.04*u + 0.01*v*w
  - D(v, alpha) = 400*u - 100*v*w - k5*v^2
  - D(w, alpha) = 30*v^2
time: [0, end]
initial: { u: 1, v: 0, w: 0 }
method: { solver: picard, iterations: 3 }
