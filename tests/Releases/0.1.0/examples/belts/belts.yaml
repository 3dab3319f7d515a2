# Conveyor belts that cannot be repaired: replace each by its age, all at once, or only at failure?
#
#   aftercare maintain belts.yaml --report belts.html
#   aftercare maintain belts.yaml --policy block-replacement
#   aftercare maintain belts.yaml --sweep maintenance.failure_cost.after=500,2000,8000
#
# The figures are made up.

time_unit: day

lifetime: {family: weibull, shape: 2.5, scale: 400}

costs:
  replace: 500

maintenance:
  policy: age-replacement
  failure_cost: {after: 2000}   # what a break adds to the cost of the new belt
