equations:
  - D(u, 0.5) = laplacian(u)
time: [0, 1]
domain: { x: [0, 1], y: [0, 1], z: [0, 1] }
initial: { u: x*(1 - x)*y*(1 - y)*z*(1 - z)*exp(x*y*z) }
boundary: { u: 0 }
