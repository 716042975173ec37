source: en
files:
  - path: locales/{locale}/{chunk}.json
    syntax: icu
