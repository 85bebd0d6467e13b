# Leasehold with an address of its own on the LAN. Change the parent, the subnet, the gateway and the address.
# The machine that runs the container cannot reach it over macvlan; the others on the LAN can.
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
    networks:
      lan:
        ipv4_address: 192.0.2.2

networks:
  lan:
    driver: macvlan
    driver_opts:
      parent: eth0
    ipam:
      config:
        - subnet: 192.0.2.0/24
          gateway: 192.0.2.1

volumes:
  data:
