"""Finding an entity, and asking why two mentions are the same or not."""

from graphres.project.opened import Opened


class Explaining(Opened):
    pass
