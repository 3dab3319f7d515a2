# Heat pumps: next year's claims, the reserve to hold, and one bad month hidden in three years of sales.
#
#   aftercare forecast heat-pumps.yaml --report report.html
#   aftercare forecast heat-pumps.yaml --backtest 2024-12-31
#   aftercare analyze heat-pumps.yaml
#
# The data is simulated. The units of one month were made with a shorter life; the early warning finds them.

time_unit: month

data:
  files:
    - sales.csv             # a row per day: the date, and the units sold
    - claims.csv            # a row per claim: when the unit was sold, when it failed, and when that was reported
  as_of: 2025-06-30         # the day on which the files were exported
  covered_for: 2 years      # older units make no claims, so their silence says nothing

# With no lifetime section, the forecast rests on claim rates, and a price on the family that fits best.

warranty:
  stages:
    - {until: 2 years, remedy: replace}

costs:
  replace: 420
  claim: 35                 # handling
  discount_rate: 0.05       # a year

forecast:
  periods: 12               # months
  future_sales: [2400, 2700, 3200, 3500, 3100, 3000, 2600, 2200, 2100, 2000, 2100, 2400]
  confidence: 0.95
