# One service:        docker compose up --build
# With job workers:   DIPOLAR_REDIS_URL=redis://redis docker compose --profile workers up --build --scale worker=3

x-dipolar: &dipolar
  build: .
  init: true
  restart: unless-stopped
  read_only: true
  # Replies for slow clients are spooled here, and this is memory, so its size is bounded.
  tmpfs: ["/tmp:size=512m"]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  dipolar:
    <<: *dipolar
    ports: ["127.0.0.1:${DIPOLAR_PORT:-3000}:3000"]
    volumes: ["data:/data"]
    # Passed on from the shell or from .env, if set there.
    environment: [DIPOLAR_API_KEYS, DIPOLAR_REDIS_URL]

  worker:
    <<: *dipolar
    profiles: [workers]
    command: [worker]
    environment:
      DIPOLAR_REDIS_URL: ${DIPOLAR_REDIS_URL:-redis://redis}
      DIPOLAR_WORKERS: "1"
      # The image's health check asks this port.
      DIPOLAR_WORKER_PORT: "3000"
    depends_on:
      redis:
        condition: service_healthy

  redis:
    image: redis:7-alpine
    profiles: [workers]
    restart: unless-stopped
    # An accepted job must outlive a restart, and must never be evicted.
    command: [redis-server, --appendonly, "yes", --appendfsync, always, --maxmemory-policy, noeviction]
    volumes: ["redis:/data"]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

volumes:
  data:
  redis:
