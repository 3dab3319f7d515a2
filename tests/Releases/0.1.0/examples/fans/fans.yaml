# Diesel generator fans: from 70 real service records to a priced warranty.
#
#   aftercare analyze fans.csv --term 8000 --cost 100 --report report.html
#   aftercare analyze fans.yaml
#
# The data is from Wayne Nelson, Applied Life Data Analysis (1982), as distributed in R's survival package (genfan).
# The warranty and its cost are made up.

data: fans.csv              # a row per fan: its hours in service, and whether it had failed

# With no lifetime section, the family that fits best is used.

warranty:
  stages:
    - {until: 8000, remedy: replace}    # in the data's unit, hours

costs:
  replace: 100

units: 500                  # fans sold, for the risk of the whole batch
