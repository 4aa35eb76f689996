ARG NODE_VERSION=22

# The full image has the compiler that the SQLite driver for Node 20 needs where no prebuilt binary fits.
FROM node:${NODE_VERSION}-bookworm AS build
WORKDIR /src
COPY package.json package-lock.json ./
# The package's own `prepare` needs the sources, which come later so that this layer outlives a change to them.
RUN npm ci --ignore-scripts
COPY . ./
# This runs the SQLite driver's install script if this Node needs it.
RUN node scripts/setup.js
# Packing builds, and takes just what package.json's `files` lists.
RUN npm pack && tar -xzf dipolar-*.tgz && npm prune --omit=dev --ignore-scripts

FROM node:${NODE_VERSION}-bookworm-slim
ENV NODE_ENV=production DIPOLAR_HOST=0.0.0.0 DIPOLAR_DB=/data/dipolar.db
WORKDIR /app
COPY --from=build /src/node_modules ./node_modules
COPY --from=build /src/package ./
RUN mkdir /data && chown 1000:1000 /data
# The image's `node` user, by number so that Kubernetes can tell that it is not root.
USER 1000:1000
VOLUME /data
EXPOSE 3000
HEALTHCHECK --interval=15s --timeout=5s --start-period=15s CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.DIPOLAR_PORT || process.env.PORT || 3000}/readyz`).then((reply) => process.exit(reply.ok ? 0 : 1))"]
ENTRYPOINT ["node", "dist/cli/main.js"]
CMD ["serve"]
