# How many spares to hold and when to replace, with repair costs that rise; and the classic special cases.
#
#   aftercare maintain spares-threshold.yaml --report spares.html
#
# Each classic model of periodic replacement with minimal repair is this one with a part taken out.
# Constant costs (Barlow and Hunter):
#   aftercare maintain spares-threshold.yaml --set maintenance.spares=null --set costs.repair=100
# Cost by the repair's number (Boland and Proschan):
#   aftercare maintain spares-threshold.yaml --set maintenance.spares=null --set costs.repair=100+2*j
# Cost by age (Boland):
#   aftercare maintain spares-threshold.yaml --set maintenance.spares=null --set costs.repair=100+2*t
# Random costs (Sheu):
#   aftercare maintain spares-threshold.yaml --set maintenance.spares=null
# A threshold with constant costs (Nakagawa and Yasui):
#   aftercare maintain spares-threshold.yaml --set costs.repair=100 --set maintenance.spares.threshold=3 --set maintenance.spares.holding_cost=0

time_unit: year

lifetime: {family: weibull, shape: 2, scale: 2}

costs:
  replace: 500
  repair: "normal(50 + 2*t, 5) + 50 + 2*j + H"   # t: the age; j: the repair's number; H: the cumulative hazard

maintenance:
  policy: periodic-replacement
  spares:
    threshold: best       # or a number k: k - 1 spares are held
    replace_cost: 1000    # what the replacement costs after a cycle with k or more repairs
    holding_cost: 4       # for one spare, for one year
