# A bed is a server. A patient who is to be admitted keeps a cubicle until the ward has a bed.
# The figures are made up.
name: Emergency department and its ward
timeUnit: hour
stations:
  - id: emergency
    arrivalRate: 60/day
    meanServiceTime: 3 h
    serviceTimeSd: 2 h
    distribution: lognormal
    servers: 10
    buffer: unlimited
    patience: 5 h
    waitTarget: 30 min
    next: {ward: 20%}
    subjectTo: {serviceLevel: {min: 90%}, abandoned: {max: 3%}}
    vary: {servers: {min: 8, max: 16}}
    prices: {server: 900}
  - id: ward
    meanServiceTime: 20 h
    servers: 12
    buffer: 0
    subjectTo: {waitingTime: {max: 1 h}}
    vary: {servers: {min: 10, max: 20}}
    prices: {server: 500}
optimize:
  minimize: cost
