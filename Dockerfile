# Both must be Debian, or run its programs. BUILD_BASE also needs Node 20 or later, and npm.
ARG BUILD_BASE=node:24-bookworm-slim
ARG BASE=debian:bookworm-slim

FROM ${BUILD_BASE} AS build
RUN command -v setcap || (apt-get update && apt-get install -y --no-install-recommends libcap2-bin)
WORKDIR /source
COPY . .
RUN npm pack --pack-destination /tmp \
  && npm install --prefix /opt/leasehold --omit=dev --ignore-scripts /tmp/leasehold-*.tgz
# A user other than root gets capabilities only from the file that it runs.
RUN mv /opt/leasehold/node_modules/node-linux-*/bin/node /opt/leasehold/node \
  && rm -r /opt/leasehold/node_modules/node-linux-* \
  && setcap cap_net_bind_service,cap_net_raw=+ep /opt/leasehold/node

FROM ${BASE}
COPY --from=build /opt/leasehold /opt/leasehold
RUN useradd --system --uid 8067 --user-group --no-create-home leasehold \
  && install -d -o leasehold -g leasehold -m 0700 /data \
  && ln -s /opt/leasehold/node /usr/local/bin/node \
  && ln -s /opt/leasehold/node_modules/leasehold/bin/leasehold.js /usr/local/bin/leasehold
# With a read-only root, SQLite has only the volume for what it sorts on disk.
ENV LEASEHOLD_DATA_DIR=/data LEASEHOLD_HTTP=0.0.0.0:8067 SQLITE_TMPDIR=/data
USER 8067:8067
VOLUME /data
EXPOSE 8067/tcp 53/tcp 53/udp 67/udp 547/udp
HEALTHCHECK --start-period=60s CMD ["leasehold", "health"]
ENTRYPOINT ["leasehold"]
CMD ["serve"]
