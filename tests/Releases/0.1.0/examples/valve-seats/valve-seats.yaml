# Valve seats in 41 diesel engines: from real repair histories to a trend test and an overhaul age.
#
#   aftercare fit valve-seats.csv --report repairs.html
#   aftercare maintain valve-seats.yaml
#
# The data is from Wayne Nelson and Necip Doganaksoy (1989), as distributed in R's survival package (valveSeat).
# The costs are made up. The trend is weak and the plan reaches past the data, and the answer says so.

data: valve-seats.csv       # a row for each repair, and one for the end of each engine's observation

# With no lifetime section, the power-law process is fitted.

costs:
  replace: 2000             # an overhaul, which makes the engine as good as new
  repair: 1200

maintenance:
  policy: periodic-replacement
  failure_cost: {after: 300}    # the lost service that each repair brings
