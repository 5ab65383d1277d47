# A plate whose conductivity grows with its temperature: held hot on the left, losing heat on the right.
parameters:
  alpha: 0.7
let:
  k: 1 + u^2
equations:
  - D(u, alpha) = dx(k*dx(u)) + dy(k*dy(u))
time: [0, 1]
domain: { x: [0, 2], y: [0, 1] }
initial:
  u: 0
boundary:
  u:
    left: t*sin(pi*y/2)^2
    right: { robin: { a: 1, b: 2, value: 0 } }
    bottom: { neumann: 0 }
    top: { neumann: 0 }
method: { scheme: l1, steps: 40, cells: 32x16 }
