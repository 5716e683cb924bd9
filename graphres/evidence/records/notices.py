"""Tell the user which columns were compared with which, and as what."""

from graphres.evidence.records.fields import Field, records_of
from graphres.problem import Problem


def alignment_notices(problem: Problem) -> tuple[str, ...]:
    """Nothing, unless the profile compares records."""
    if "records" not in problem.profile.evidence or not problem.mentions.height:
        return ()
    fields = records_of(problem).fields
    if not fields:
        return ("The catalogues have no column to compare, apart from report, id and scope.",)
    alone = [field for field in fields if len(field.reports) < 2 and field.kind != "title" and problem.report[-1] > 0]
    aligned = [field for field in fields if all(field is not other for other in alone)]
    notices = [f"Columns compared: {', '.join(map(_described, aligned))}."]
    if alone:
        notices.append(
            f"Columns in one catalogue only: {', '.join(map(_described, alone))}. "
            "To align two columns, give them one name under [columns] in a profile."
        )
    return tuple(notices)


def _described(field: Field) -> str:
    return f"{' = '.join(field.headers)} ({field.kind})"
