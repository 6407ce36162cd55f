# From the top level: docker build -f docker/Dockerfile -t layercut .
ARG BASE=debian:bookworm-slim

FROM ${BASE} AS build
WORKDIR /source
COPY .ci/packages/build packages
RUN apt-get update \
    && sed 's/#.*//' packages | xargs apt-get install --yes --no-install-recommends
COPY . .
RUN make -j"$(nproc)" CFLAGS='-O2 -D_FORTIFY_SOURCE=2' LDFLAGS='-s -Wl,-z,relro,-z,now' install

FROM ${BASE}
RUN apt-get update \
    && apt-get install --yes --no-install-recommends \
        coinor-libclp1 libcsv3 libexpat1 libjansson4 libmicrohttpd12 libzint2.11 libzip4 zlib1g \
    && rm -rf /var/lib/apt/lists/*
COPY --from=build /usr/local/bin/layercut /usr/local/bin/layercut
# A number, so that Kubernetes can verify runAsNonRoot.
USER 10001:10001
# Variables, not flags, so that the health check follows a changed port.
ENV LAYERCUT_HOST=0.0.0.0 LAYERCUT_PORT=8080
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=5s CMD ["layercut", "--health-check"]
ENTRYPOINT ["layercut"]
