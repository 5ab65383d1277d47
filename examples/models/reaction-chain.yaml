# A chain of two reactions (Haghbin and Jafari).
parameters:
  alpha: 0.5
equations:
  - D(u, alpha) = -u
  - D(v, alpha) = u - v^2
  - D(w, alpha) = v^2
time: [0, 5]
initial: { u: 1, v: 0, w: 0 }
