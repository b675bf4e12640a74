studies: [office.yaml]
algorithms: [random]
seeds: 1
maxEvaluations: 50
reallocate: redistribution
