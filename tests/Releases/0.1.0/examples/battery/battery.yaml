# A car battery on a pro-rata warranty, beside two other offers.
#
#   aftercare price battery.yaml --report report.html
#   aftercare price battery.yaml --sweep warranty.stages.0.until=24:60:12
#   aftercare design battery.yaml
#
# All figures are made up.

time_unit: month

lifetime: {family: weibull, shape: 2.6, scale: 68}   # wears out; half are gone at five years

warranty:
  stages:
    # The maker's share of a new battery falls from all of it, on the day of sale, to nothing at four years.
    - {until: 4 years, remedy: replace, share: pro-rata}

alternatives:
  free-30:
    stages: [{until: 30, remedy: replace}]
  combination:
    stages:
      - {until: 18, remedy: replace}
      - {until: 42, remedy: replace, share: pro-rata}

costs:
  replace: 140
  claim: 6                  # testing and paperwork, on every claim

units: 20000

design:
  match: free-30            # how long a pro-rata warranty costs the same as that alternative?
