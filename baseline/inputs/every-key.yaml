# With moves.yaml, this puts every key of a study into a fingerprint.
studies: [plant.yaml, feeder.yaml]
algorithms: [random]
seeds: 1
maxEvaluations: 5
