"""What `train` learns, as a JSON file that holds only data."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from graphres.errors import InputError
from graphres.files import replacing
from graphres.profiles.documents import LARGEST_NUMBER, check_format, read_json

FORMAT = 1
RETRAIN = "Make the model again with `graphres train`."

T = TypeVar("T", bound=BaseModel)


class Model(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    format: int = Field(default=FORMAT, ge=1, le=FORMAT)
    method: str
    profile: str
    threshold: float = Field(default=0.5, ge=0, le=1)
    #: The method's own, which it checks.
    parameters: dict[str, Any]
    #: What `train` noticed about the labels. They name files and rows, so they are not saved.
    notices: tuple[str, ...] = Field(default=(), exclude=True)

    @classmethod
    def read(cls, path: str | Path) -> "Model":
        try:
            content, *more = read_json(Path(path), f"It is not a graphres model. {RETRAIN}")
        except OSError as error:
            raise InputError(f"{path} cannot be read: {error.strerror}. Check the path.") from error
        if more or not isinstance(content, dict) or content.keys().isdisjoint(cls.model_fields):
            raise InputError(f"{path} is not a graphres model. Give a file that `graphres train` wrote.")
        check_format(path, content.get("format", 1), FORMAT)
        faults = [
            f"{path}, parameters{place}: it must be a number from {-LARGEST_NUMBER} to {LARGEST_NUMBER}."
            for place in _wild_numbers(content.get("parameters"))
        ]
        try:
            model = cls.model_validate(content)
        except ValidationError as error:
            raise InputError.from_validation(str(path), error, str(InputError.listing(faults, RETRAIN))) from error
        if faults:
            raise InputError.listing(faults, RETRAIN)
        return model

    def parsed(self, schema: type[T], origin: str = "The model") -> T:
        """The parameters, checked against the method's own schema."""
        try:
            return schema.model_validate(self.parameters)
        except ValidationError as error:
            raise InputError.from_validation(origin, error, RETRAIN) from error

    def write(self, path: str | Path) -> None:
        with replacing(Path(path)) as file:
            text = self.model_dump_json()
            # A small model, such as a list of rules, is for people to read.
            file.write((text if len(text) > 50_000 else self.model_dump_json(indent=2)).encode() + b"\n")


def _wild_numbers(value: object, place: str = "") -> Iterator[str]:
    """Where there is a NaN, or a number that would become one in the methods' arithmetic."""
    parts = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    for key, part in parts:
        if not isinstance(part, (int, float)):
            yield from _wild_numbers(part, f"{place}.{key}")
        elif not abs(part) <= LARGEST_NUMBER:
            yield f"{place}.{key}"
