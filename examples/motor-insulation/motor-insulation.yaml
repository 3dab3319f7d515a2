# Motor insulation: from an oven test at four temperatures to the price of a warranty at 130 degrees.
#
#   aftercare analyze motor-insulation.yaml --report report.html
#   aftercare price motor-insulation.yaml --sweep lifetime.at.celsius=110:140:10
#
# The data is from Wayne Nelson and Gerald Hahn, Technometrics 14 (1972), as distributed in R's survival package (imotor).
# The warranty and its cost are made up.

data: motor-insulation.csv    # a row per motor: its hours in the oven, whether it failed, and the temperature

lifetime:
  family: weibull
  covariates: [arrhenius(celsius)]
  at: {celsius: 130}          # the temperature in use

hours_per_day: 12

warranty:
  stages:
    - {until: 4 years, remedy: replace}

costs:
  replace: 100

units: 2000
