name: Office
stations:
  - {id: post, arrivalRate: 6, serviceRate: 20, buffer: unlimited, next: {motor: 0.5, home: 0.5}, maxGiven: 8}
  - {id: motor, serviceRate: 3.5, buffer: unlimited}
  - {id: home, serviceRate: 4, buffer: unlimited}
reallocate:
  prices: {holding: 1, move: 0.05}
  maxGiven: 10
