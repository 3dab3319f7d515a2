# Pumps from three suppliers, with two failure modes: who is worse, and what breaks?
#
#   aftercare fit suppliers.csv --by supplier --family weibull --report suppliers.html
#   aftercare fit suppliers.csv --modes --family weibull --report modes.html
#   aftercare price suppliers.yaml
#
# The data is simulated. Seals wear out (Weibull shape 3, with scale 9,000 hours from North, 5,200 from South and 8,500 from West).
# Controllers tend to fail early (Weibull shape 0.8, scale 60,000 hours), whoever supplies them.

data:
  files: suppliers.csv      # a row per pump: its supplier, its hours, whether it failed, and how
  modes: true               # the same as --modes: a lifetime for each mode, and the pump fails by whichever comes first

lifetime: {family: weibull} # for each mode

warranty:
  stages:
    - {until: 4000, remedy: replace}

costs:
  replace: 650
