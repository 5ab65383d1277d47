# A plate on a spring in a viscous fluid, pushed for one unit of time.
let:
  load: if(t <= 1, 8, 0)
equations:
  - dtt(y) + 0.5*D(y, 1.5) + 0.5*y = load
time: [0, 20]
initial:
  y: [0, 0] # value and slope
method: { steps: 4000 }
