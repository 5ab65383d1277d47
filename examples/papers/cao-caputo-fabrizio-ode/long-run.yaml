# Cao, Wang and Xu, "A High-Order Scheme for Fractional Ordinary Differential Equations with the Caputo-Fabrizio
# Derivative". The problem of Table 5.
parameters:
  alpha: 0.3
  end: 1000
operator: caputo-fabrizio
equations:
  - D(u, alpha) = ((1 - alpha)*sin(t) + alpha*cos(t) - alpha*exp(-alpha/(1 - alpha)*t))/(alpha^2 + (1 - alpha)^2)
time: [0, end]
initial:
  u: 0
exact:
  u: sin(t)
method: { scheme: cf-pairs, steps: 100000 }
