# A Nevada chart of monthly shipments and returns, read as it was saved.
#
#   aftercare fit pumps.csv
#   aftercare fit pumps.csv --ages exact --export life.csv
#   aftercare analyze nevada.yaml --report report.html
#
# The data is simulated, from a Weibull lifetime of shape 1.5 and scale 120 months.

data:
  files: [pumps.csv]        # a row per month of shipment, a column per month of return; the title and totals are passed over
  ages: interval            # a return k months after shipment failed between the ages k-1 and k
  # as_of: 2025-03-31       # to see what the data said at an earlier date

lifetime: {family: weibull}

warranty:
  stages:
    - {until: 2 years, remedy: replace}

costs:
  replace: 85
