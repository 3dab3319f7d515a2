# A published table: renewing replacement, followed by minimal repair.
#
#   aftercare price published-replace-then-repair.yaml --sweep warranty.stages.0.until=0.1,0.15,0.2 --sweep lifetime.shape=3,4,5
#   aftercare price published-replace-then-repair.yaml --set warranty.stages.0.share=pro-rata
#
# The source is K. M. Jung, Cost analysis of RRNRW from the manufacturer's perspective, table 1.
# In published-replace-then-repair.csv, printed_* is the paper's figure and exact_* an independent computation.

lifetime: {family: weibull, shape: 3, scale: 1}

warranty:
  stages:
    - {until: 0.1, remedy: replace, renews: true}
    - {until: 0.5, remedy: repair}

costs:
  replace: 50
  repair: 1
