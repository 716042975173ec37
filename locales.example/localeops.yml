# Spoke, a made-up bike-share app: an i18next web client and a Rails mailer.
source: en
files:
  - path: web/{locale}.json
    syntax: i18next
  - path: mail/{locale}.yml
    syntax: rails
    chunk: mail
    prefix: mail.
flags: flags.yml
translate:
  # pseudo needs no account. With ANTHROPIC_API_KEY set, change it to anthropic.
  provider: pseudo
  instructions: A city bike-share app. Be brief and friendly, and address people formally.
  glossary:
    - { term: Spoke, policy: keep }
