stations: line.csv
optimize:
  vary: {buffer: {min: 0, max: 1}}
  minimize: totalBuffer
  subjectTo: {throughput: {min: 5}}
