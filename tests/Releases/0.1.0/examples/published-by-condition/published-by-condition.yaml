# A published study of repair or replacement in five conditions, and its tables.
#
#   aftercare service published-by-condition.yaml
#   aftercare service published-by-condition.yaml --sweep warranty.stages.0.until=0.25:3:0.25
#   aftercare service published-by-condition.yaml --sweep costs.replace=50,100,200 --set warranty.stages.0.until=1.5
#
# The inputs are from "Repair-replacement strategies for warranted products with phase-type lifetimes" (in Korean).
# published-by-condition.csv holds the mean cost of each static rule: "printed" is the figure in that paper's tables 3 and 6,
# and "exact" is the same model computed independently. The paper cut its series short, so some printed costs are too low.

lifetime:                   # the mean life is 1
  family: phase-type
  initial: [0.95, 0.022, 0.018, 0.01, 0]
  generator:
    - [-2,  1,  0.6,  0.3,  0]
    - [ 0, -3,  1.5,  0.9,  0.5]
    - [ 0,  0, -4,    2,    1.495]
    - [ 0,  0,  0,   -5,    3.0049]
    - [ 0,  0,  0,    0,   -6]

warranty:
  stages:
    - {until: 3, remedy: by-condition}

costs:
  replace: 50
  repair: [10, 20, 30, 40, 50]
