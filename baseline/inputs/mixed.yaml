# One objective and two, and a method that fits neither study, fill every table.
studies: [sizing.yaml, front.yaml]
algorithms: [random, nsga2, greedy]
seeds: 6
maxEvaluations: 40
evaluator: gem
