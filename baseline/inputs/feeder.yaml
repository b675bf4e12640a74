stations:
  - {id: press, saturated: true, serviceRate: 1}
  - {id: paint, serviceRate: 1.25, scv: 2, distribution: hyperexponential, buffer: 2}
optimize:
  vary: {buffer: {min: 0, max: 2}}
  maximize: throughput
