# Feng, "Compact Difference Schemes for a Class of Space-time Fractional Differential Equations".
# Its time operator alone, on the factor 1 + t^2.
parameters:
  alpha: 0.5
let:
  f: manufactured
equations:
  - dt(u) + D(u, alpha) = f
time: [0, 1]
initial:
  u: 1
exact:
  u: 1 + t^2
method: { scheme: l1, steps: 50 }
