# Haghbin and Jafari, "Solving Time-fractional Chemical Engineering Equations by Modified Variational Iteration Method
# as Fixed Point Iteration Method". Example 3, with the v(0) = 0 that its iterates use.
parameters:
  alpha: 0.8
  end: 0.01
equations:
  - D(u, alpha) = -u
  - D(v, alpha) = u - v^2
  - D(w, alpha) = v^2
time: [0, end]
initial: { u: 1, v: 0, w: 0 }
exact:
  u: ml(alpha, -t^alpha)
method: { solver: picard, iterations: 3 }
