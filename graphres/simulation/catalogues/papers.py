"""Papers, with their later versions, their authors' other work, and the columns that a journal prints in each issue."""

from collections.abc import Iterator

from graphres.simulation.catalogues.editor import Editor
from graphres.simulation.catalogues.world import Thing, World, listed
from graphres.simulation.chance import log_uniform, sometimes

COLUMNS = {"authors": 0.95, "year": 0.9, "venue": 0.8, "pages": 0.2, "text": 0.15}


def make(world: World) -> Iterator[list[Thing]]:
    rng = world.rng
    count = int(log_uniform(rng, 3, 6 + world.things**0.5))
    venues = [world.pick("venues").format(*world.words("science", 2)).title() for _ in range(count)]
    years, regular = rng.randint(4, 30), sometimes(rng, 0.7, 0, 0.02)

    def paper() -> Thing:
        title = world.phrase("science", rng.randint(2, 9)).capitalize()
        page = rng.randint(1, 900)
        return {
            "title": f"{world.words('science', 1)[0].title()}: {title}" if rng.random() < 0.22 else title,
            "authors": world.people(1 + int(rng.expovariate(0.45))),
            "year": 2020 - rng.randrange(years),
            "venue": venues[int(count * rng.random() ** 1.5)],
            "pages": f"{page}-{page + rng.randint(1, 25)}",
            "text": world.phrase("science", rng.randint(20, 40)),
        }

    while True:
        family = [first := paper()]
        if rng.random() < regular:
            same = {"title": world.pick("columns"), "venue": first["venue"], "authors": first["authors"][:1]}
            issues = rng.choice((1, 1, 2, 4))
            yield [paper() | same | {"year": first["year"] - n // issues} for n in range(rng.randint(2, 9))]
            continue
        for _ in world.relatives(0.12):
            later, words = paper(), first["title"].split()
            later["authors"] = [name for name in first["authors"] if rng.random() < 0.9] or later["authors"]
            later["year"] = first["year"] + rng.choice((0, 1, 1, 1, 2, 2, 3))
            reworded = " ".join(word if rng.random() < 0.6 else world.words("science", 1)[0] for word in words)
            marked = world.pick("versions").format(first["title"])
            later["title"] = rng.choice((first["title"], marked, reworded, reworded))
            family.append(later)
        yield family


def write(paper: Thing, editor: Editor) -> dict[str, str]:
    title, words = editor.title(paper["title"], "science"), paper["venue"].split()
    if editor.slips("remark", 0.03):
        title += " " + editor.rng.choice(listed("remarks"))
    telling = [word for word in words if len(word) > 3]
    venues = (paper["venue"], "".join(word[0] for word in telling), " ".join(word[:4] + "." for word in telling))
    return {
        "title": title,
        "authors": editor.names("authors", paper["authors"]),
        "year": editor.year(paper["year"], editor.style("dated", (0, 0, 0.02, 0.1))),
        "venue": editor.rng.choice(venues) if editor.tends("any venue", 0, 0, 0.4) else editor.style("venue", venues),
        "pages": paper["pages"],
        "text": editor.text(paper["text"], "science"),
    }
