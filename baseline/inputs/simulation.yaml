# The budget is the default, which follows from the evaluator's effort.
studies: [sizing.yaml]
algorithms: [{name: powell, restarts: 1}]
seeds: 2
evaluator: {name: simulation, departures: 20000}
