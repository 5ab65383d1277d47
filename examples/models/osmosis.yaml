# Reverse osmosis along a hollow fibre (Belhamiti and Absar); t is the position. W and S are the flows of water and
# solute in the fibre over their feed values. S/W is 0/0 at the inlet.
parameters:
  alpha: 1.5
  diameter: 0.0576
  feed: 0.2268
  g: pi * 4.2e-13 * diameter / (1000 * feed)
  c1: (g * 4.02e13)^alpha
  c2: (g * 1.02e12 * 2)^alpha
  c3: (pi * 1.12e-4 * diameter / feed)^alpha
let:
  gap: (1 - S)/(1 - W) - S/W
equations:
  - D(W, alpha) = c1 - c2*gap
  - D(S, alpha) = c3*gap
time: [0, 50]
initial:
  W: [0, 0]
  S: [0, 0]
