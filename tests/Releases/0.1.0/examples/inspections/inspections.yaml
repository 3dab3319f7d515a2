# Turbine parts inspected for cracks: failures known only to lie between two dates.
#
#   aftercare fit inspections.yaml --report inspections.html
#   aftercare fit inspections.yaml --family weibull --format json
#
# The data is from Meeker and Escobar, Statistical Methods for Reliability Data (1998), as distributed in R's survival package (cracks).
# 167 parts were inspected eight times. The row with no end holds those that were still sound at the last inspection.

time_unit: day              # the headers do not name the unit

data: inspections.csv       # a row per gap between inspections, with the number of parts found cracked at its end
