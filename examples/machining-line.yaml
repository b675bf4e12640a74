# The line of machining-line.xlsx must deliver 115 good parts an hour. What is the least to buy?
name: Machining line
stations: machining-line.xlsx
optimize:
  vary:
    servers: {min: 1, max: 5}
    buffer: {min: 0, max: 60}
  minimize: cost
  subjectTo:
    throughput: {min: 115/h}
