name: grunwald
description: The Grünwald-Letnikov formula, a power of the backward difference
convolution: 1 - z
