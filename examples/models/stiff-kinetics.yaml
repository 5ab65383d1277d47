# Stiff kinetics (Haghbin and Jafari). v settles within t = 1e-7.
parameters:
  alpha: 0.5
equations:
  - D(u, alpha) = -0.04*u + 0.01*v*w
  - D(v, alpha) = 400*u - 100*v*w - 30000*v^2
  - D(w, alpha) = 30*v^2
time: [0, 10]
initial: { u: 1, v: 0, w: 0 }
