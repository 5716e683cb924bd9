"""Looking after a project as its data comes and goes."""

from graphres.project.opened import Opened


class Keeping(Opened):
    pass
