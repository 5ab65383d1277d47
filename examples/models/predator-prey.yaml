# Lotka-Volterra equations with an order for each species.
equations:
  - D(prey, 0.95) = prey*(1.5 - predator)
  - D(predator, 0.75) = predator*(prey - 2)
time: [0, 20]
initial: { prey: 4, predator: 0.5 }
