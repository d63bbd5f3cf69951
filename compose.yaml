# Live mode on one machine: POSTGRES_PASSWORD=... docker compose up
# Temporal here is its development server, which is for trials.
x-ecms: &ecms
  build: .
  restart: unless-stopped
  stop_grace_period: 90s
  environment:
    DATABASE_URL: postgres://ecms@postgres/ecms
    # Inside the URL, a password with /, # or % would need escaping.
    PGPASSWORD: ${POSTGRES_PASSWORD:?}
    TEMPORAL_ADDRESS: temporal:7233
    ECMS_TEMPORAL_UI_URL: http://127.0.0.1:8233
    ECMS_FEED_GUARDS: ${ECMS_FEED_GUARDS:-}
  depends_on:
    migrate: { condition: service_completed_successfully }
    temporal: { condition: service_healthy }

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: ecms
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
    volumes: [postgres:/var/lib/postgresql/data]
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username ecms
      interval: 2s
      retries: 30

  temporal:
    image: temporalio/temporal:1.9.1
    restart: unless-stopped
    command: >-
      server start-dev --ip 0.0.0.0 --ui-disable-news-fetch --db-filename /home/temporal/temporal.db
      --sqlite-pragma journal_mode=WAL --sqlite-pragma synchronous=FULL
      --dynamic-config-value history.transferProcessorMaxPollRPS=1000
    environment:
      TEMPORAL_VERSION_CHECK_DISABLED: '1'
    volumes: [temporal:/home/temporal]
    ports: [127.0.0.1:8233:8233]
    healthcheck:
      test: temporal operator cluster health
      interval: 2s
      retries: 30

  migrate:
    <<: *ecms
    command: migrate
    restart: 'no'
    depends_on:
      postgres: { condition: service_healthy }

  api:
    <<: *ecms
    ports: [127.0.0.1:8080:8080]

  worker:
    <<: *ecms
    command: worker

volumes:
  postgres:
  temporal:
