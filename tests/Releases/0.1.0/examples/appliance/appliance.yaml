# A washing machine that is swapped for a new one in its first months, and repaired after that.
#
#   aftercare price appliance.yaml --simulate 200000
#   aftercare design appliance.yaml
#   aftercare design appliance.yaml --set design.quantile=0.95
#
# All figures are made up.

time_unit: month

lifetime:
  family: competing         # it fails by whichever comes first:
  parts:
    - {family: weibull, shape: 0.6, scale: 4000}   # assembly faults, which show early
    - {family: weibull, shape: 2.8, scale: 130}    # wear of the bearings and the pump
  dead_on_arrival: 0.002

warranty:
  stages:
    - {until: 3, remedy: replace, renews: true}    # a swap starts the warranty afresh
    - {until: 2 years, remedy: repair}

costs:
  replace: 380
  repair: 95
  claim: 12
  discount_rate: 0.06       # a year

units: 50000

design:
  budget: 15                # per unit sold; both stages are stretched together to spend it
