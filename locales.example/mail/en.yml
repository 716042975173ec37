en:
  receipt:
    subject: Your Spoke receipt
    # The length of one ride, under the route map.
    duration:
      one: You rode for one minute.
      other: You rode for %{count} minutes.
    total: "Total: %{amount}"
  overdue:
    subject: Is your ride over?
    body: >-
      Bike %{bike} has been out since %{time}.
      Please return it to any station.
  footer:
    report: Report a problem
