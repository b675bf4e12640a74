# With moves.yaml, this uses every key of an experiment file.
name: Under gem
studies: [{file: front.yaml, label: pareto}]
algorithms: [random, {name: nsga2, label: small, population: 4}]
seeds: [3, 5]
maxEvaluations: 12
evaluator: gem
