# A life test that ends with two failures, or none: what can still be said?
#
# Two failures say almost nothing of the shape, so the intervals are wide:
#   aftercare fit few-failures.csv --family weibull
# A shape known from earlier designs narrows them:
#   aftercare fit few-failures.csv --fix shape=2.5
#   aftercare price few-failures.yaml
# With no failures there is no estimate, but there is a lower bound on the life:
#   aftercare fit no-failures.csv --fix shape=2.5 --confidence 0.9
# The answer leans on the shape, so try others:
#   aftercare fit few-failures.yaml --sweep lifetime.shape=1.5,2.5,3.5
#
# The figures are made up.

data: few-failures.csv      # 24 actuators on a test rig

lifetime:
  family: weibull
  shape: 2.5                # the same as --fix shape=2.5; the scale is left out, so it is fitted

warranty:
  stages:
    - {until: 25000, remedy: replace}

costs:
  replace: 40
