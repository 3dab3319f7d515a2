# A water pump covered for three years or 60,000 km, whichever comes first.
#
#   aftercare price vehicle-part.yaml
#   aftercare price vehicle-part.yaml --sweep warranty.usage_limit=40000:100000:20000
#
# All figures are made up.

time_unit: month

lifetime: {family: weibull, shape: 1.9, scale: 150}   # for a car driven at the nominal rate

warranty:
  stages: [{until: 3 years, remedy: replace}]
  usage_limit: 60000        # km

usage:
  rate: {family: lognormal, mu: 7.1, sigma: 0.55}     # km a month; the median is 1,200
  nominal: 1200
  acceleration: 1           # distance alone wears it: at twice the rate it lasts half as long

costs:
  replace: 420

units: 80000
