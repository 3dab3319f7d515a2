# A service desk inspects each failed compressor: repair it, or replace it?
#
#   aftercare service repair-desk.yaml --report desk.html
#   aftercare service repair-desk.yaml --condition 3 --remaining "9 months"
#   aftercare service repair-desk.yaml --simulate 100000
#
# The figures are made up.

time_unit: month

lifetime:
  family: phase-type
  initial: [0.97, 0.03, 0, 0]       # the share of new units in each condition: sound, worn, leaking, scored
  generator:                        # monthly rates from each condition (row) to the others (columns)
    - [-0.042,  0.035,  0.004,  0]  # a row adds up to minus its failure rate: here 0.003 a month
    - [ 0,     -0.085,  0.055,  0.01]
    - [ 0,      0,     -0.16,   0.07]
    - [ 0,      0,      0,     -0.25]

warranty:
  stages:
    - {until: 3 years, remedy: by-condition}    # add repair_up_to: 2 to fix a static rule

costs:
  replace: 600
  repair: [90, 130, 190, 280]       # by condition
  claim: 40                         # the call-out, whatever the remedy

units: 5000                         # sold, for the total saving
