"""What the last run changed."""

from graphres.project.opened import Opened


class Changing(Opened):
    pass
