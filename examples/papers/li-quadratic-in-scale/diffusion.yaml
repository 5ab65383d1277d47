# Li and Wong, "High Order Approximation to New Generalized Caputo Fractional Derivatives and its Applications".
# Example 2 for the scale z = t, where its solution is known. For other scales it is ../li-scale-function/diffusion.yaml.
let:
  f: manufactured
equations:
  - D(u, 0.85) = dxx(u) + f
time: [0, 1]
domain: { x: [0, 1] }
initial:
  u: sin(pi*x)
boundary:
  u: 0
exact:
  u: sin(pi*x) + x*(x - 1)*t^2
method: { scheme: l1-2, steps: 32, cells: 512 }
