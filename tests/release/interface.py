"""The public interface as text. `python -m tests.release.interface` adds what is new to interface.txt.

Each indented line is one promise, so a new option or field changes no line that is there.
"""

import ast
import dataclasses
import inspect
import re
import sys
import typing
from enum import Enum
from functools import cache
from pathlib import Path

import typer
from py2neo import ogm
from pydantic import BaseModel

import graphres
from graphres.blocking import BLOCKERS
from graphres.cli import application
from graphres.matching import MATCHINGS
from graphres.methods import METHODS, clustering
from graphres.methods.context.settings import Settings as ContextSettings
from graphres.methods.psl.settings import Settings as PslSettings
from graphres.methods.walks.parameters import Settings as WalksSettings
from graphres.profiles.files import shipped_names
from graphres.profiles.schema import Profile
from graphres.store import objects

PIN = Path(__file__).with_name("interface.txt")
HEADING = "# What later versions must keep. See docs/releases.md.\n"

#: Of these classes only some members are public. Of any other result, all fields are.
MEMBERS = {
    "Attribute": [],
    "Clustering": ["register"],
    "Comparison": ["one", "other", "score", "facts", "relatives"],
    "Evaluation": ["as_dict", "notices"],
    "Line": [],
    "Model": ["read", "write", "notices"],
    "Pairs": ["left", "right"],
    "Problem": ["mentions", "pairs", "evidence"],
    "Review": ["question", "answer", "skip", "undo"],
}
METHOD_SETTINGS = {
    "clustering": clustering.parameters.Settings,
    "context": ContextSettings,
    "psl": PslSettings,
    "walks": WalksSettings,
}


def present():
    """The promises that the code makes now, as (subject, promise)."""
    return [*_commands(), *_names(), *_settings(), *_python()]


def pinned():
    promises = []
    for line in PIN.read_text(encoding="utf-8").splitlines()[1:]:
        if line.startswith(" "):
            promises.append((promises[-1][0], line.strip()))
        elif line:
            promises.append((line, ""))
    return promises


def differences(old, new):
    """The broken promises and the additions. A new requirement of an old subject breaks its callers."""
    subjects = {subject for subject, _ in old}
    gone, added = [one for one in old if one not in new], [one for one in new if one not in old]
    demands = [one for one in added if one[0] in subjects and one[1].endswith("required")]
    broken = [f"gone or changed: {_text(one)}" for one in gone] + [f"now demanded: {_text(one)}" for one in demands]
    return broken, [_text(one) for one in added if one not in demands]


def _text(promise):
    return ": ".join(filter(None, promise))


def _section(subject, promises):
    return [(subject, promise) for promise in ("", *promises)]


def _commands():
    group = typer.main.get_command(application)
    commands = {f"graphres {name}": command for name, command in sorted(group.commands.items())}
    for subject, command in {"graphres": group, **commands}.items():
        yield from _section(subject, _arguments(command))


def _arguments(command):
    position = 0
    for one in command.params:
        position += one.param_type_name == "argument"
        names = [f"argument {position}"] if one.param_type_name == "argument" else one.opts
        is_flag = getattr(one, "is_flag", False)
        default = one.default.value if isinstance(one.default, Enum) else one.default
        facts = ["flag" if is_flag else "values" if one.multiple or one.nargs != 1 else "value"]
        facts += ["required"] if one.required else [] if default is None or default is False else [f"default {default}"]
        yield from (", ".join([name, *facts]) for name in names)
        yield from (f"{name}, the opposite of {names[0]}" for name in one.secondary_opts)
        kind = inspect.signature(command.callback).parameters[one.name].annotation
        yield from (f"{names[0]} takes {choice.value}" for own in _own_classes(kind) for choice in own)


def _names():
    tables = {"profiles": shipped_names(), "methods": METHODS, "matchings": MATCHINGS, "blockers": BLOCKERS}
    for subject, table in tables.items():
        # Other tests register methods of their own.
        yield from _section(subject, sorted(getattr(table, "_places", table)))
    source = "".join(path.read_text(encoding="utf-8") for path in Path(graphres.__file__).parent.rglob("*.py"))
    yield from _section("environment", sorted(set(re.findall(r'\("((?:GRAPHRES|NEO4J)_[A-Z_]+)"', source))))


def _settings():
    yield from _section("settings of a profile", _fields(Profile, ""))
    for name, settings in METHOD_SETTINGS.items():
        yield from _section(f"settings of [methods.{name}]", _fields(settings, ""))


def _python():
    for module in (graphres, clustering):
        for name in module.__all__:
            yield from _class(f"{module.__name__}.{name}", getattr(module, name))
    yield from _section("the argument of a bootstrap", _fields(graphres.problem.Problem, "."))
    for own in (objects.Report, objects.Mention, objects.Entity):
        members = [name for name in dir(own) if not (name.startswith(("_", "graphres_")) or hasattr(ogm.Model, name))]
        yield from _section(f"{objects.__name__}.{own.__name__}", (f".{name}" for name in members))


def _class(subject, own):
    if issubclass(own, Exception):
        yield from _section(subject, [f"is a kind of {own.__base__.__name__}"])
        return
    members = MEMBERS.get(own.__name__, [name for name in dir(own) if not name.startswith("_")])
    methods = [name for name in members if inspect.isroutine(getattr(own, name, None))]
    facts = [] if issubclass(own, BaseModel) else list(_parameters(own))
    facts += ["is a context manager"] * hasattr(own, "__enter__")
    yield from _section(subject, facts + [f".{name}" for name in members if name not in methods])
    for name in methods:
        method = getattr(own, name)
        result = _hints(method)["return"]
        yield from _section(f"{subject}.{name}", [*_parameters(method), *_result(result)])


def _parameters(function):
    parameters = [one for one in inspect.signature(function).parameters.values() if one.name != "self"]
    for position, one in enumerate(parameters, 1):
        if one.kind in (one.VAR_POSITIONAL, one.VAR_KEYWORD):
            yield f"any {one.kind.description} arguments"
            continue
        place = "keyword" if one.kind is one.KEYWORD_ONLY else f"argument {position}"
        default = "built in" if repr(one.default).startswith("<") else repr(one.default)
        yield f"{place} {one.name}, {'required' if one.default is one.empty else f'default {default}'}"


def _result(kind):
    yield f"returns {_kind_name(kind)}"
    for own in _own_classes(kind):
        if own is not graphres.Model:
            yield from _fields(own, "result.")


def _kind_name(kind):
    """The class of a result may be renamed or moved, so it goes by its fields alone."""
    if arguments := typing.get_args(kind):
        return f"{typing.get_origin(kind).__name__}[{', '.join(map(_kind_name, arguments))}]"
    if kind in (Ellipsis, type(None)):
        return "..." if kind is Ellipsis else "None"
    return "an object" if _own_classes(kind) and kind is not graphres.Model else kind.__name__


def _own_classes(kind):
    if arguments := typing.get_args(kind):
        return [own for argument in arguments for own in _own_classes(argument)]
    return [kind] if inspect.isclass(kind) and kind.__module__.startswith("graphres.") else []


def _fields(own, prefix):
    if issubclass(own, BaseModel):
        kinds = {name: field.annotation for name, field in own.model_fields.items()}
    else:
        kinds = _hints(own)
    if own.__name__ not in MEMBERS and dataclasses.is_dataclass(own):
        kinds = {field.name: kinds[field.name] for field in dataclasses.fields(own)}
    for name in MEMBERS.get(own.__name__, kinds):
        member = getattr(own, name, None)
        yield prefix + name + "()" * inspect.isfunction(member)
        if inspect.isfunction(member):
            yield from (f"{prefix}{name}() {parameter}" for parameter in _parameters(member))
            continue
        kind = _hints(member.fget)["return"] if isinstance(member, property) else kinds[name]
        for inner in _own_classes(kind):
            yield from _fields(inner, f"{prefix}{name}.")


def _hints(thing):
    return typing.get_type_hints(thing, _namespace(thing.__module__))


@cache
def _namespace(module):
    """A module's names, with those that it imports only for type checkers."""
    names = dict(vars(sys.modules[module]))
    for node in ast.parse(inspect.getsource(sys.modules[module])).body:
        if isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING":
            exec(compile(ast.Module(node.body, []), module, "exec"), names)
    return names


def main():
    new = present()
    broken, added = differences(pinned() if PIN.exists() else [], new)
    if broken:
        sys.exit("\n".join([*broken, f"{PIN.name} was left as it is, since this breaks what was released."]))
    lines = (f"    {promise}\n" if promise else f"\n{subject}\n" for subject, promise in new)
    PIN.write_text(HEADING + "".join(lines), encoding="utf-8", newline="\n")
    print(f"Lines added to {PIN.name}: {len(added)}.")


if __name__ == "__main__":
    main()
