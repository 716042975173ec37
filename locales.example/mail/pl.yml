pl:
  receipt:
    subject: Twój rachunek Spoke
    duration:
      one: Przejazd trwał minutę.
      few: Przejazd trwał %{count} minuty.
      many: Przejazd trwał %{count} minut.
      other: Przejazd trwał %{count} minuty.
    total: "Razem: %{amount}"
  overdue:
    subject: Czy przejazd się zakończył?
    body: >-
      Rower %{bike} jest wypożyczony od %{time}.
      Zwróć go na dowolnej stacji.
  footer:
    report: Zgłoś problem
