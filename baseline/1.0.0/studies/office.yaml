name: Office
stations:
  - {id: post, arrivalRate: 6, serviceRate: 20, scv: 1, servers: 1, buffer: unlimited, next: {motor: 0.5, home: 0.5}, maxGiven: 8}
  - {id: motor, serviceRate: 3.5, scv: 1, servers: 1, buffer: unlimited}
  - {id: home, serviceRate: 4, scv: 1, servers: 1, buffer: unlimited}
reallocate:
  prices: {holding: 1, move: 0.05}
  maxGiven: 10
