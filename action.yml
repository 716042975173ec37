name: LocaleOps
description: Check locale files, translate what is missing through a pull request, and keep a LocaleOps server in sync.
branding:
  icon: globe
  color: blue

inputs:
  command:
    description: check, status, doctor, translate, sync, pull, push, export, publish, rollback, coverage, or any other operation's name.
    default: check
  input:
    description: The command's own input, as JSON or YAML.
  working-directory:
    description: The folder that holds localeops.yml. Needed only where there are several.
    default: .
  github-token:
    description: Fetches history, and for translate and sync writes the proposal and its pull request.
    default: ${{ github.token }}
  anthropic-api-key:
    description: The model's key, for translate.
  openai-api-key:
    description: The same, where translate.provider is openai.
  server:
    description: The address of a LocaleOps server.
  token:
    description: A token for that server. Without it, the Action signs in with the job's OIDC token.
  dry-run:
    description: Say what would happen, and change nothing.
    default: "false"
  output-file:
    description: A file, from the top of the workspace, for the command's whole answer as JSON. Use it for large answers.
  min-coverage:
    description: For check, status and coverage. Fails when any locale is below this share (0.9) or percentage (90).

outputs:
  errors:
    description: The number of error-level findings and failures.
  coverage:
    description: The lowest locale's coverage, from 0 to 1.
  changed:
    description: Whether the command changed files, the proposal or the server, as true or false.
  pull-request-url:
    description: The open translation pull request, after translate or sync.
  release:
    description: The id of the release that is now live. After sync, those of its new releases, separated by spaces.
  result:
    description: The command's whole answer, as JSON.
  result-file:
    description: The file with the whole answer, when output-file is set or the answer is too large for env.

runs:
  using: node24
  main: action/index.mjs
