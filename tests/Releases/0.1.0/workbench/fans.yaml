# An Aftercare scenario. Open it in the workbench, or run: aftercare analyze THIS_FILE
data:
  files:
    - name: fans.csv
      text: |
        hours,status
        450,failed
        460,running
        1150,failed
        1150,failed
        1560,running
        1600,failed
        1660,running
        1850,running
        1850,running
        1850,running
        1850,running
        1850,running
        2030,running
        2030,running
        2030,running
        2070,failed
        2070,failed
        2080,failed
        2200,running
        3000,running
        3000,running
        3000,running
        3000,running
        3100,failed
        3200,running
        3450,failed
        3750,running
        3750,running
        4150,running
        4150,running
        4150,running
        4150,running
        4300,running
        4300,running
        4300,running
        4300,running
        4600,failed
        4850,running
        4850,running
        4850,running
        4850,running
        5000,running
        5000,running
        5000,running
        6100,running
        6100,failed
        6100,running
        6100,running
        6300,running
        6450,running
        6450,running
        6700,running
        7450,running
        7800,running
        7800,running
        8100,running
        8100,running
        8200,running
        8500,running
        8500,running
        8500,running
        8750,running
        8750,failed
        8750,running
        9400,running
        9900,running
        10100,running
        10100,running
        10100,running
        11500,running
warranty:
  stages:
    - {until: 12000, remedy: replace, share: pro-rata}
costs:
  replace: 100
units: 500
alternatives:
  "Free replacement, 8,000 hours":
    stages:
      - {until: 8000, remedy: replace}
