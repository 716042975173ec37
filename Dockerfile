# Any Debian-based image with Node 20.18 or newer in /usr/local.
ARG BASE=node:22-bookworm-slim

FROM ${BASE} AS build
# For better-sqlite3, where it has no prebuilt binary.
RUN apt-get update && apt-get install --yes --no-install-recommends g++ make python3
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts --no-audit --no-fund \
  && npm_config_nodedir=/usr/local npm rebuild better-sqlite3 \
  && rm -rf node_modules/better-sqlite3/deps node_modules/better-sqlite3/build/Release/obj*
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts --no-audit --no-fund

FROM ${BASE}
RUN apt-get update \
  && apt-get install --yes --no-install-recommends ca-certificates git tini \
  && rm -rf /var/lib/apt/lists/* \
  && useradd --uid 10001 --create-home localeops \
  && install --directory --owner localeops --group localeops --mode 700 /data \
  && ln --symbolic /app/dist/cli.js /usr/local/bin/localeops
COPY --from=build /app/node_modules /app/node_modules
COPY --from=build /app/package.json /app/LICENSE /app/
COPY --from=build /app/docs /app/docs
COPY --from=build /app/dist /app/dist

ENV NODE_ENV=production HOST=0.0.0.0 PORT=4180 LOCALEOPS_DATA=/data
USER 10001
WORKDIR /data
VOLUME /data
EXPOSE 4180
HEALTHCHECK --interval=30s --timeout=5s --start-period=20s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/readyz`).then((answer) => process.exit(answer.ok ? 0 : 1))"]
# Git leaves helper processes behind, and Node as process 1 would not reap them.
ENTRYPOINT ["tini", "--", "localeops"]
CMD ["serve"]
