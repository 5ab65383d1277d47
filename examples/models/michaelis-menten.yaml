# Enzyme kinetics in the scaling of Zafar, Rehan, Mushtaq and Rafiq: x is the substrate and y the complex.
parameters:
  alpha: 0.8
equations:
  - D(x, alpha) = -x + 0.625*y + x*y
  - D(y, alpha) = (x - y - x*y)/0.1
time: [0, 10]
initial: { x: 1, y: 0 }
