"""From a view's name to the link that opens it in Neo4j Browser."""

from graphres.errors import InputError
from graphres.store.browser import STYLE_SHEET, editor_link, saved_query, style_command
from graphres.store.driver.graph import Graph
from graphres.store.views.find_entity import find_entities
from graphres.store.views.subgraph import has_relatives

VIEWS = ("family", "person", "doubtful", "conflicts", "style")


def browser_link(graph: Graph, view: str | None, entity: str | None) -> str:
    address = graph.address
    if view is not None and view not in VIEWS:
        raise InputError.unknown("view", view, VIEWS)
    if address.browser is None:
        raise InputError(
            f"The address of Browser for {address.bolt} is not known. Open the one that you use for it, "
            f"and paste a query from {STYLE_SHEET.parent}."
        )
    if view == "style":
        text = f":{style_command()}"
    else:
        chosen = None if entity is None else find_entities(graph, entity)[0].id
        # Authors and things have no family.
        view = view or ("family" if has_relatives(graph) else "person")
        text = saved_query(view, chosen)
    return editor_link(address.browser, address.bolt, address.username, text)
