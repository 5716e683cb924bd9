"""People in a directory, with namesakes and relatives."""

from collections.abc import Iterator
from datetime import date, timedelta

from graphres.simulation.catalogues.editor import Editor
from graphres.simulation.catalogues.world import Thing, World
from graphres.simulation.chance import zipf

COLUMNS = {"born": 0.45, "job": 0.4, "city": 0.4, "country": 0.3, "text": 0.1}


def make(world: World) -> Iterator[list[Thing]]:
    rng, cities = world.rng, zipf(world.coined(int(3 * world.things**0.5)), 1)

    def person() -> Thing:
        return {
            "name": world.new_name(),
            "born": date(1920, 1, 1) + timedelta(rng.randrange(30_000)),
            "job": world.pick("jobs"),
            "city": cities.draw(rng),
            "country": world.pick("countries"),
            "text": world.phrase("story", rng.randint(10, 25)),
        }

    while True:
        family = [first := person()]
        for _ in world.relatives(0.08):
            given = first["name"][:1] if rng.random() < 0.1 else world.new_name()[:-1]
            family.append(person() | {"name": (*given, first["name"][-1]), "city": first["city"]})
        yield family


def write(person: Thing, editor: Editor) -> dict[str, str]:
    return {
        "person": editor.name(person["name"]),
        "born": editor.date(person["born"])
        if editor.tends("days", 0, 1, 1)
        else editor.year(person["born"].year, 0.03),
        "job": editor.category("jobs", person["job"]),
        "city": editor.world.coined(1)[0] if editor.slips("moved", 0.1) else person["city"],
        "country": editor.category("countries", person["country"]),
        "text": editor.text(person["text"], "story"),
    }
