"""Products in ranges: one model in several colours and sizes, its successor, and accessories that name it."""

from collections.abc import Iterator
from random import Random
from string import ascii_uppercase, digits

from graphres.simulation.catalogues.editor import Editor
from graphres.simulation.catalogues.world import Thing, World, listed
from graphres.simulation.chance import log_uniform, zipf

COLUMNS = {"text": 0.7, "price": 0.8, "brand": 0.35, "code": 0.2, "barcode": 0.08}


def make(world: World) -> Iterator[list[Thing]]:
    rng = world.rng
    brands = zipf(world.coined(int(log_uniform(rng, 1, 4) * world.things**0.5)), 1.1)
    # Software, food and clothes often have no model code at all.
    coded = rng.choice((0.15, 0.7, 0.95, 1, 1))
    lines: dict[tuple[str, str], Thing] = {}
    while True:
        brand, good = brands.draw(rng), world.pick("goods")
        if (brand, good) not in lines or rng.random() < 0.25:
            lines[brand, good] = _line(world, brand, good) | {"coded": rng.random() < coded}
        family = [first := _model(world, lines[brand, good])]
        for _ in world.relatives(0.4):
            family.append(_variant(world, rng.choice(family)))
        if rng.random() < 0.06:
            accessory = _model(world, _line(world, brand, world.pick("goods")) | {"coded": first["coded"]})
            family.append(accessory | {"fits": first["prefix"] + first["number"], "price": first["price"] / 8})
        yield list({(p["number"], p["suffix"], p["colour"], p["size"]): p for p in family}.values())


def _drawn(rng: Random, signs: str, *lengths: int) -> str:
    return "".join(rng.choices(signs, k=rng.choice(lengths)))


def _line(world: World, brand: str, good: str) -> Thing:
    rng = world.rng
    return {
        "brand": brand,
        "good": good,
        "line": world.coined(1)[0] if rng.random() < 0.45 else "",
        "prefix": _drawn(rng, ascii_uppercase, 0, 1, 2, 2, 3, 3, 4, 5),
        "qualities": world.words("qualities", rng.randint(1, 3)),
        "features": world.words("qualities", 14),
        "unit": world.pick("units") if rng.random() < 0.55 else "",
        "stock": _drawn(rng, digits, 2, 3, 5),
        "price": log_uniform(rng, 10, 1500),
    }


def _model(world: World, line: Thing) -> Thing:
    rng = world.rng
    number = str(rng.randint(1, 99)) + rng.choice(("0", "0", "5", "00", "", _drawn(rng, digits, 1, 2)))
    return line | {
        "number": number if line["prefix"] else line["stock"] + number,
        "suffix": _drawn(rng, ascii_uppercase, 0, 0, 0, 1, 2),
        "qualities": [*line["qualities"], *world.words("qualities", rng.randint(0, 2))],
        "features": [word if rng.random() < 0.6 else world.words("qualities", 1)[0] for word in line["features"]],
        "colour": world.pick("colours") if rng.random() < 0.7 else "",
        "size": rng.choice((2, 4, 8, 10, 12, 16, 19, 22, 26, 32, 40, 46, 50, 64, 120, 250)),
        "price": line["price"] * log_uniform(rng, 0.6, 1.6),
        "fits": "",
        **_identifiers(rng, line),
    }


def _identifiers(rng: Random, line: Thing) -> Thing:
    return {"part": line["stock"] + _drawn(rng, digits, 3, 4), "barcode": _drawn(rng, digits, 12)}


def _variant(world: World, model: Thing) -> Thing:
    rng = world.rng
    variant, change = model | _identifiers(rng, model), rng.random()
    if change < 0.45 and model["colour"]:
        return variant | {"colour": rng.choice(listed("colours"))}
    if change < 0.55:
        suffix = model["suffix"] + rng.choice(ascii_uppercase)
        return variant | {"suffix": suffix, "qualities": [*model["qualities"], *world.words("qualities", 1)]}
    at = rng.randrange(len(model["number"]))
    variant["number"] = model["number"][:at] + rng.choice(digits) + model["number"][at + 1 :]
    if model["unit"] and change < 0.85:
        variant["size"] += rng.choice((2, 4, 6, model["size"]))
    elif not model["coded"] or rng.random() < 0.4:
        variant["qualities"] = [*model["qualities"][:-1], *world.words("qualities", 1)]
    return variant | {"price": model["price"] * rng.uniform(1.05, 1.5)}


def _code(product: Thing, editor: Editor) -> str:
    """Shops differ on hyphens, and on the letters for the colour."""
    rng, colour = editor.rng, product["colour"].partition(":")[2]
    if editor.slips("colour letters", 0.25):
        colour = rng.choice(("", "", colour[:1], product["colour"][:3].upper()))
    suffix = "" if editor.slips("suffix left out", 0.06) else product["suffix"]
    market = "/" + _drawn(rng, ascii_uppercase, 1, 2, 3) if editor.slips("market", 0.05) else ""
    gap = rng.choice("---- ") if editor.tends("hyphens", 0, 0.3, 0.8) else ""
    prefix = product["prefix"][2:] if editor.slips("prefix cut", 0.04) else product["prefix"]
    code = (prefix + gap if prefix else "") + product["number"] + suffix + (rng.choice(("", gap)) + colour).rstrip("- ")
    return (editor.typo(code).upper() if editor.slips("wrong code", 0.015) else code) + market


def write(product: Thing, editor: Editor) -> dict[str, str]:
    """Each shop words a product in its own way, so even a careful one shares only part of a title with another."""
    rng, world, code = editor.rng, editor.world, _code(product, editor) if product["coded"] else ""
    qualities = [word for word in product["qualities"] if not editor.tends("terse", 0.05, 0.2, 0.4)]
    while editor.tends("wordy", 0.1, 0.3, 0.55):
        qualities.insert(
            rng.randint(0, len(qualities)), rng.choice([*product["features"], *world.words("qualities", 6)])
        )
    size = f"{product['size']}{rng.choice(('', ' '))}{product['unit']}" if product["unit"] else ""
    colour, fits = product["colour"].partition(":")[0], product["fits"] and f"for {product['fits']}"
    good = world.pick("goods") if editor.slips("another noun", 0.1) else product["good"]
    parts = {"brand": product["brand"], "line": product["line"], "size": size, "colour": colour, "fits": fits}
    chances = {"brand": 0.05, "line": 0.25, "size": 0.25, "colour": 0.3, "fits": 0.4}
    told = {name: "" if editor.slips(f"no {name}", chances[name]) else text for name, text in parts.items()}
    shown = code if editor.tends("code in title", 0.4, 0.75, 0.9, 0.97, 1) else ""
    first, last = (shown, "") if editor.tends("code first", 0, 0.5, 1) else ("", shown)
    if editor.tends("part number", 0, 0, 0.1, 0.4):
        first, last = first if rng.random() < 0.7 else "", product["part"]
    words = [told["brand"], told["line"], first, told["size"], told["colour"], *qualities, good, told["fits"]]
    title = editor.title(" ".join(word[0].upper() + word[1:] for word in words if word), "qualities")
    sale = world.pick("sales") if editor.slips("sales talk", 0.05) else ""
    title = " - ".join(filter(None, (title, last, sale)))
    features = [word for word in product["features"] if editor.tends("thorough", 0.2, 0.5, 0.9)]
    features += world.words("qualities", rng.randint(1, editor.style("padding", (3, 10, 30))))
    features += [text for text in (size, colour, fits) if rng.random() < 0.6]
    lead = title if editor.tends("title in text", 0, 0.2, 1) else code if rng.random() < 0.15 else ""
    price = product["price"] * rng.lognormvariate(0, editor.style("pricing", (0.02, 0.08, 0.2)))
    return {
        "title": title,
        "text": ", ".join(filter(None, (lead, *features))),
        "price": editor.style("price", ("{:.2f}", "{:.0f}", "${:,.2f}")).format(price),
        "brand": product["brand"] + editor.style("firm", ("", "", " Inc.")),
        "code": code,
        "barcode": product["barcode"],
    }
