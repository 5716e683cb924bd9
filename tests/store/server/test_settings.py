import socket
from pathlib import Path

from graphres.store.server.settings import free_ports, last_ports, privacy_settings, write_settings


def test_ports_are_kept_while_they_are_free(tmp_path):
    assert last_ports(tmp_path) is None
    ports = free_ports(None)
    write_settings(tmp_path, ports, 64)
    assert free_ports(last_ports(tmp_path)) == ports
    with socket.create_server(("127.0.0.1", ports.bolt)):
        changed = free_ports(ports)
    assert changed.bolt not in ports
    assert changed.http == ports.http


def test_compose_has_the_same_privacy_settings():
    compose = (Path(__file__).parents[3] / "docker-compose.yml").read_text()
    for name, value in privacy_settings(7687).items():
        assert f'NEO4J_{name.replace("_", "__").replace(".", "_")}: "{value}"' in compose
