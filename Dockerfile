# graphres as a client of another container's Neo4j. docker-compose.yml builds it.
FROM python:3.12-slim

# LightGBM needs OpenMP.
RUN apt-get update && apt-get install -y --no-install-recommends libgomp1 && rm -rf /var/lib/apt/lists/*

COPY . /source
RUN pip install --no-cache-dir /source && rm -rf /source

RUN useradd --create-home graphres && install -d -m 700 -o graphres /project
USER graphres
WORKDIR /project
ENTRYPOINT ["graphres"]
CMD ["serve"]
