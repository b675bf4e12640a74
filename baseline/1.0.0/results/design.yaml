name: Front
stations:
  - {id: cut, arrivalRate: 4, serviceRate: 8, scv: 0.5, servers: 1, buffer: 1, next: {sew: 1}}
  - {id: sew, serviceRate: 6, scv: 1, servers: 1, buffer: 1}
optimize:
  vary: {buffer: {min: 0, max: 3}}
  minimize: [totalBuffer]
  maximize: [throughput]
