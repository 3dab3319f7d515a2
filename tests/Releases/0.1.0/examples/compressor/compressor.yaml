# An air compressor after its warranty: when to service it, when to replace it, and cost against downtime.
#
#   aftercare maintain compressor.yaml --report plan.html
#   aftercare maintain compressor.yaml --sweep maintenance.cost_weight=0:1:0.25
#   aftercare maintain compressor.yaml --simulate 100000
#
# The figures are made up.

time_unit: hour

lifetime: {family: weibull, shape: 3, scale: 11000}     # a shape above 1: it wears out

warranty:
  stages:
    - {until: 2000, remedy: replace}                    # a free new unit
    - {until: 4000, remedy: replace, share: pro-rata}   # then the owner pays a growing part

costs:
  replace: 9000
  repair: 450

maintenance:
  policy: periodic-pm
  pm: {cost: 200, restores: 0.8}    # after a service, wear grows as it did 80% of an interval earlier
  failure_cost: {in_warranty: 300, after: 700}          # lost production, on top of the remedy
  downtime: {warranty: 30, repair: 24, pm: 2, replace: 72}   # hours stopped
  cost_weight: 0.7                  # 1 weighs cost alone; 0, downtime alone
  current: {interval: 2000, periods: 15}                # today's plan, to compare with
