equations:
  - D(u, 0.5) = laplacian(u)
time: [0, 1]
domain: { x: [0, 1], y: [0, 1] }
initial: { u: x*(1 - x)*y*(1 - y)*exp(x*y) }
boundary: { u: 0 }
