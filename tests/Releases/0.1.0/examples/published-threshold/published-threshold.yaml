# A published table: periodic replacement with random repair costs and a spares threshold.
#
#   aftercare maintain published-threshold.yaml --sweep maintenance.spares.threshold=1:20:1 --sweep lifetime.shape=2,3
#   aftercare maintain published-threshold.yaml --set costs.repair=100 --sweep maintenance.spares.threshold=1:5:1
#
# The source is Kang and Kang, A periodic replacement model with random repair costs and threshold levels, tables 1 and 2.
# In published-threshold.csv, printed_* is the paper's figure and exact_* is the true minimum, which some printed intervals miss by up to 1.3%.
# Its repair costs are: general, as below; constant, 100; by-count, 100 + 2*j; by-age, 100 + 2*t.

lifetime: {family: weibull, shape: 2, scale: 2}

costs:
  replace: 500
  repair: "100 + 2*t + 2*j + H"     # the mean cost, which is all that the rate depends on

maintenance:
  policy: periodic-replacement
  spares: {threshold: 3, replace_cost: 1000}
