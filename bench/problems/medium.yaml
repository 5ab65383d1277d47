# A smooth conductivity, times `contrast` inside a disc.
parameters: { contrast: 1 }
let:
  p: (2 + sin(5*x*y)) * if((x - 0.4)^2 + (y - 0.5)^2 < 0.06, contrast, 1)
equations:
  - D(u, 0.5) = dx(p*dx(u)) + dy(p*dy(u))
time: [0, 1]
domain: { x: [0, 1], y: [0, 1] }
initial: { u: x*(1 - x)*y*(1 - y)*exp(x*y) }
boundary: { u: 0 }
