# No inspection: repair or replace a failed pump by its age and the time left on its warranty.
#
#   aftercare service repair-by-age.yaml --report desk.html
#   aftercare service repair-by-age.yaml --age 30 --remaining "2 years"
#
# The figures are made up.

time_unit: month

lifetime: {family: weibull, shape: 2.6, scale: 30}    # it wears out; give data instead to fit one

warranty:
  stages:
    - {until: 5 years, remedy: repair}      # service takes the term, and chooses the remedy itself

costs:
  replace: 400
  repair: 150               # or a formula of the age t, such as "100 + 2*t"
