name: Every key
stations:
  - {id: saw, arrivalRate: 3, arrivalScv: 2, serviceRate: 8, scv: 0.25, distribution: lognormal, servers: 2, buffer: 4, meanTimeToFailure: 50, meanTimeToRepair: 2, next: {drill: 0.75, Prüfung: 0.25}, prices: {server: 9, buffer: 2, serviceRate: 0.5, holding: 3}, vary: {servers: {min: 2, max: 4, step: 2}, buffer: false}}
  - {id: drill, serviceRate: 4, scv: 0.5, distribution: erlang, servers: 1, buffer: 3, next: {Prüfung: 1}, vary: {serviceRate: {min: 3, max: 5, step: 1}}}
  - {id: Prüfung, serviceRate: 6, scv: 0, distribution: constant, servers: 1, buffer: 9, vary: {servers: false, buffer: false, serviceRate: false, routing: false}}
optimize:
  vary: {servers: {min: 1, max: 3}, buffer: {min: 0, max: 8, step: 2}, routing: true}
  minimize: [cost]
  maximize: [throughput]
  subjectTo: {loss: {max: 0.25}, wip: {min: 0.5, max: 40}, cycleTime: {max: 20}, totalFullProbability: {max: 2}, totalServers: {equals: 5}, totalBuffer: {max: 30}, totalServiceRate: {max: 60}, profit: {min: -100}}
  prices: {server: 5, buffer: 1, serviceRate: 0.25, holding: 0.5, shortfall: 20, revenue: 30}
  demand: 2.5
  freeBufferPerServer: 1
