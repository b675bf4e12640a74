name: Sizing
stations: line.csv
optimize:
  vary: {buffer: {min: 0, max: 6}}
  minimize: totalBuffer
  subjectTo: {throughput: {min: 3.7}}
