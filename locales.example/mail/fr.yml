fr:
  receipt:
    subject: Votre reçu Spoke
    duration:
      one: Vous avez roulé %{count} minute.
      other: Vous avez roulé %{count} minutes.
    total: "Total : %{amount}" # French puts a space before the colon.
  overdue:
    subject: Votre trajet est-il terminé ?
    body: >-
      Le vélo %{bike} est sorti depuis %{time}.
      Merci de le rendre à une station.
  footer:
    report: Signaler un problème
