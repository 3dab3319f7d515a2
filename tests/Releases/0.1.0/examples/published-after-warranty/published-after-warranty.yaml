# A published table: preventive maintenance after a renewing combination warranty, weighing cost against downtime.
#
#   aftercare maintain published-after-warranty.yaml --sweep lifetime.shape=3,4,5 --sweep maintenance.cost_weight=0,0.1,0.3,0.5,0.7,0.9,1
#   aftercare maintain published-after-warranty.yaml --set formula=exact
#   aftercare maintain published-after-warranty.yaml --policy periodic-replacement
#
# The source is K. M. Jung, Maintenance policy based on cost and downtime following the expiration of combination warranty (2008),
# tables 5.1 to 5.4. In published-after-warranty.csv, printed_* is the paper's figure, published_* is its formula recomputed,
# and exact_* is the formula that simulation confirms.
#
# For the non-renewing rows: remove renews, make the share pro-rata, set replace to 10 and both downtimes of 15 to 5,
# and add at_expiry: {age: 0.1, replacements: 1} to maintenance.

lifetime: {family: weibull, shape: 3, scale: 1}

warranty:
  stages:
    - {until: 0.3, remedy: replace, renews: true}
    - {until: 0.5, remedy: replace, renews: true, share: [0.4, 0]}   # the owner pays t / 0.5 of the price

costs:
  replace: 15
  repair: 1

maintenance:
  policy: periodic-pm
  pm: {cost: 1, restores: 1}    # restores is not printed; this value reproduces the tables
  failure_cost: {in_warranty: 1.5, after: 1.5}
  downtime: {warranty: 15, repair: 1, pm: 1, replace: 15}
  cost_weight: 0.5

formula: published
