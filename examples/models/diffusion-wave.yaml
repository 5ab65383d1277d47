# A string between diffusion and wave motion.
parameters:
  alpha: 1.7
equations:
  - D(u, alpha) = dxx(u)
time: [0, 3]
domain: { x: [0, 1] }
initial:
  u: [4*x*(1 - x), 0]
boundary:
  u: 0
method: { cells: 32 }
