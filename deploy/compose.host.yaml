# Leasehold on the machine's own interfaces.
services:
  leasehold:
    build: ..
    image: leasehold
    restart: unless-stopped
    read_only: true
    cap_drop: [ALL]
    cap_add: [NET_BIND_SERVICE, NET_RAW]
    volumes:
      - data:/data
    network_mode: host

volumes:
  data:
