"""Episodes of series. Many are known only as "Episode 3", and some come in two parts."""

from collections.abc import Iterator
from datetime import date, timedelta

from graphres.simulation.catalogues.editor import Editor
from graphres.simulation.catalogues.films import story_title
from graphres.simulation.catalogues.world import Thing, World

COLUMNS = {"date": 0.85, "season": 0.85, "episode": 0.9, "text": 0.7, "show": 0.35}


def make(world: World) -> Iterator[list[Thing]]:
    rng = world.rng
    while True:
        show, heroes = story_title(world), [world.new_name()[0] for _ in range(3)]
        day, gap = date(1960, 1, 1) + timedelta(int(22_000 * rng.random() ** 0.4)), rng.choice((7, 7, 7, 7, 1, 0))
        pattern = rng.choice(("{title}",) * 7 + ("Episode {number}", "Part {number}", heroes[0] + " {title}"))
        length, described = rng.randint(3, 14), rng.random() < 0.75
        family: list[Thing] = []
        for season in range(1, 2 + int(rng.expovariate(0.9))):
            day += timedelta(rng.randint(150, 330))
            for number in range(1, length + 1):
                title, day = pattern.format(title=story_title(world), number=number), day + timedelta(gap)
                if number > 1 and "{title}" in pattern and rng.random() < 0.04 * world.kinship:
                    title, family[-1]["title"] = (f"{family[-1]['title']} ({part})" for part in (2, 1))
                text = " ".join(f"{hero} {world.phrase('story', rng.randint(3, 10))}" for hero in rng.sample(heroes, 2))
                facts = {"show": show, "season": season, "episode": number, "date": day, "title": title}
                family.append(facts | {"text": text if described else ""})
        yield family


def write(episode: Thing, editor: Editor) -> dict[str, str]:
    number = episode["episode"] + (editor.rng.choice((-1, 1, 1, 2)) if editor.slips("renumbered", 0.06) else 0)
    return {
        "title": f"Episode {number}" if editor.slips("untitled", 0.03) else editor.title(episode["title"], "story"),
        "show": episode["show"],
        "season": str(episode["season"] + editor.slips("another season", 0.02)),
        "episode": str(number),
        "date": editor.date(episode["date"]),
        "text": episode["text"] and editor.text(episode["text"], "story"),
    }
