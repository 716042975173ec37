# Spoke has no riders. `node simulate-visitors.mjs` makes some up, so that the experiment reaches a verdict.
gates:
  e_bikes:
    description: Shows electric bikes on the map.
    rules: [{ when: { locale: [de, fr] }, rollout: 100 }]
    rollout: 10
attributes:
  simulated: boolean
events:
  ride_started: {}
  problem_reported: {}
metrics:
  riders: { event: ride_started, aggregation: count_users }
  problems: { event: problem_reported, aggregation: count_users, better: lower }
experiments:
  unlock_wording:
    description: Does "Start riding" beat "Unlock a bike"? All of its visitors are simulated.
    status: running
    groups:
      - { name: control, weight: 5000 }
      - { name: start, weight: 5000, strings: { ride.unlock: ride.start } }
    goal: riders
    guardrails: [problems]
    # A real experiment should run for a week or more, which is the default.
    min_days: 0
