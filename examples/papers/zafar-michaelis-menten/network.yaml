# Zafar, Rehan, Mushtaq and Rafiq, "Numerical Modeling for Nonlinear Biochemical Reaction Networks".
# Michaelis-Menten kinetics: x is the substrate and y the complex. The paper has the order 1 alone.
parameters:
  alpha: 1
  a: 0.375
  b: 1
  s: 0.1
equations:
  - D(x, alpha) = -x + (b - a)*y + x*y
  - D(y, alpha) = (x - b*y - x*y)/s
time: [0, 10]
initial: { x: 1, y: 0 }
method: { tol: 1e-8, at: [0.1, 1, 10] }
