# One node of several. Run it on each machine, with DATABASE_HOST and DATABASE_PASSWORD in .env beside this file:
#   docker compose -f compose.nodes.yaml up -d
# On a third machine, for the database:
#   docker compose -f compose.nodes.yaml up -d database
services:
  leasehold:
    build: ..
    image: leasehold
    restart: unless-stopped
    read_only: true
    cap_drop: [ALL]
    cap_add: [NET_BIND_SERVICE, NET_RAW]
    # The node is named after the machine, whose host name a container on its network shares.
    network_mode: host
    environment:
      LEASEHOLD_DATABASE_URL: postgresql://leasehold@${DATABASE_HOST:?}/leasehold
      PGPASSWORD: ${DATABASE_PASSWORD:?}
    volumes:
      - backups:/data

  database:
    profiles: [database]
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: leasehold
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD:?}
    ports: ["5432:5432"]
    volumes:
      - database:/var/lib/postgresql/data

volumes:
  backups:
  database:
