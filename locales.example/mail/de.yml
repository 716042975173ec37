de:
  receipt:
    subject: Ihr Spoke-Beleg
    duration:
      one: Sie sind eine Minute gefahren.
      other: Sie sind %{count} Minuten gefahren.
    total: "Summe: %{amount}"
  footer:
    report: Problem melden
