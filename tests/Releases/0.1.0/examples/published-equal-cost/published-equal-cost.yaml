# A published table: the renewing free warranty that costs the same as a renewing pro-rata one.
#
#   aftercare design published-equal-cost.yaml --sweep lifetime.mean=20:280:20
#   aftercare design published-equal-cost.yaml --sweep lifetime.mean=20:280:20 --set formula=published
#   aftercare design published-equal-cost.yaml --set "lifetime={family: hypoexponential, means: [10, 30]}"
#
# The source is H. G. Kim, Warranty policies for non-repairable products with phase-type lifetime distributions, tables 1 to 3.
# In published-equal-cost.csv, printed_* is the paper's figure, published_* its formula recomputed, and exact_* the model that
# simulation confirms. The hyperexponential weights are 0.4 and 0.6. The paper does not print how its hypoexponential means are
# split; the splits in the file reproduce its table.

lifetime: {family: exponential, mean: 100}

warranty:
  stages: [{until: 36, remedy: replace, renews: true}]      # design stretches this one

design:
  match:
    stages: [{until: 36, remedy: replace, renews: true, share: pro-rata}]

costs:
  replace: 100
