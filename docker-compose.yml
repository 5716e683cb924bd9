# A Neo4j server for `graphres --uri bolt://127.0.0.1:7687`, and `graphres serve` beside it. See docs/serve.md.
services:
  neo4j:
    image: neo4j:5.26-community
    restart: unless-stopped
    stop_grace_period: 2m
    ports:
      - "127.0.0.1:7474:7474"
      - "127.0.0.1:7687:7687"
    volumes:
      - data:/data
    environment:
      NEO4J_AUTH: "neo4j/${NEO4J_PASSWORD:?set it to a password of 8 or more characters, with no slash}"
      NEO4J_server_default__advertised__address: "127.0.0.1"
      NEO4J_server_memory_heap_max__size: "${GRAPHRES_HEAP:-3g}"
      NEO4J_server_memory_pagecache_size: "${GRAPHRES_PAGE_CACHE:-1g}"
      # A result is one transaction, and Neo4j overestimates its size. The heap is limit enough.
      NEO4J_dbms_memory_transaction_total_max: "0"
      # Neither the server nor Browser contacts anything else, and LOAD CSV reads neither files nor URLs.
      NEO4J_dbms_usage__report_enabled: "false"
      NEO4J_client_allow__telemetry: "false"
      NEO4J_server_bolt_telemetry_enabled: "false"
      NEO4J_dbms_security_http__static__content__security__policy__header: "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; object-src 'none'; frame-ancestors 'none'; connect-src 'self' ws://127.0.0.1:7687"
      NEO4J_dbms_security_allow__csv__import__from__file__urls: "false"
      NEO4J_internal_dbms_cypher__ip__blocklist: "0.0.0.0/0,::/0"
    healthcheck:
      # cypher-shell takes the password from its environment, which keeps it out of the process list.
      test: ["CMD-SHELL", "NEO4J_USERNAME=neo4j NEO4J_PASSWORD=\"$${NEO4J_AUTH#neo4j/}\" cypher-shell 'RETURN 1'"]
      interval: 30s
      timeout: 20s
      retries: 5
      start_period: 60s

  serve:
    build: .
    command: "serve ${GRAPHRES_PROFILE:+--profile=${GRAPHRES_PROFILE}}"
    restart: unless-stopped
    depends_on:
      neo4j:
        condition: service_healthy
    volumes:
      # Only a cache, which lets the first run after a restart work on just what has changed.
      - cache:/project
    environment:
      NEO4J_URI: "bolt://neo4j:7687"
      NEO4J_USERNAME: "neo4j"
      NEO4J_PASSWORD: "${NEO4J_PASSWORD:?set it to a password of 8 or more characters, with no slash}"

volumes:
  data:
  cache:
