name: Front
stations: line.csv
optimize:
  vary: {buffer: {min: 0, max: 3}}
  minimize: totalBuffer
  maximize: throughput
