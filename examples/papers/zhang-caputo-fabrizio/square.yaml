# Zhang, Wang, Luo and Wei, "A high-accuracy compact finite difference scheme for time-fractional diffusion equations".
# Example 4.3, with the constant coefficient -1 that its tables were made with.
parameters:
  alpha: 0.5
let:
  f: manufactured
operator: caputo-fabrizio
equations:
  - D(u, alpha) = -laplacian(u) + f
time: [0, 1]
domain: { x: [0, 1], y: [0, 1] }
initial:
  u: 0
boundary:
  u: 0
exact:
  u: t^4*sin(pi*x)*sin(2*pi*y)
method: { scheme: cf-l1-2, space: compact4, steps: 100, cells: 20 }
