FROM python:3.11-slim-bookworm

RUN apt-get update \
    && apt-get install -y --no-install-recommends libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 \
    && rm -rf /var/lib/apt/lists/*

COPY . /src
RUN pip install --no-cache-dir -c /src/constraints.txt "/src[postgres]" \
    && rm -rf /src \
    && useradd --uid 10001 --create-home drivesheet \
    && install -d -o drivesheet /data

USER drivesheet
WORKDIR /data
ENV DRIVESHEET_DATABASE_URL=sqlite:////data/drivesheet.db
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=30s --timeout=5s --start-period=20s \
    CMD ["python", "-c", "import http.client as h; c = h.HTTPConnection('127.0.0.1', 8000); c.request('GET', '/healthz'); exit(c.getresponse().status != 200)"]
CMD ["drivesheet", "serve", "--host", "0.0.0.0"]
