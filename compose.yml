# Takes the app's credentials from .env, which `npm start` writes, and POSTGRES_PASSWORD from there or the shell.
services:
  app:
    build: .
    restart: unless-stopped
    stop_grace_period: 30s
    ports:
      - '3000:3000'
    environment:
      APP_ID: ${APP_ID:?Register the app first, with npm start}
      PRIVATE_KEY: ${PRIVATE_KEY:?Register the app first, with npm start}
      WEBHOOK_SECRET: ${WEBHOOK_SECRET:?Register the app first, with npm start}
      GITHUB_CLIENT_ID: ${GITHUB_CLIENT_ID:-}
      GITHUB_CLIENT_SECRET: ${GITHUB_CLIENT_SECRET:-}
      WEBHOOK_PROXY_URL: ${WEBHOOK_PROXY_URL:-}
      GHE_HOST: ${GHE_HOST:-}
      GHE_PROTOCOL: ${GHE_PROTOCOL:-}
      DATABASE_URL: postgres://steward@postgres/steward
      PGPASSWORD: ${POSTGRES_PASSWORD:?Choose a password for the database}
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: steward
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Choose a password for the database}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: ['CMD', 'pg_isready', '--host', '127.0.0.1', '--username', 'steward']
      interval: 5s
      retries: 12

volumes:
  postgres:
