# A fleet's workshop records give both the repair rate and the repair cost: when should a truck be replaced?
#
#   aftercare fit trucks.csv --report repairs.html
#   aftercare maintain trucks.yaml --report plan.html
#
# The data is simulated: 30 trucks from a power-law process of shape 1.7 and scale 22 months,
# with repair costs of normal(900 + 12*t + 40*j, 200).

data: trucks.csv            # a row for each repair, with its cost, and one for each truck's present age

costs:
  replace: 30000            # with repair left out, it is the regression on the data's costs

maintenance:
  policy: periodic-replacement
  failure_cost: {after: 800}
  current: {interval: 5 years}
