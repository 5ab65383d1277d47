name: shifted-compact
description: L1 in time, and compact weighted shifted Grünwald differences in space
pieces:
  - { interval: rest, degree: 1 }
space: { shifts: [-1, 0, 1], mass: [-1, 0, 1] }
