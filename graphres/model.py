"""What `train` learns, as a JSON file that holds only data."""

from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from graphres.errors import InputError
from graphres.files import replacing

FORMAT = 1
RETRAIN = "Make the model again with `graphres train`."

T = TypeVar("T", bound=BaseModel)


class Model(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False)

    format: int = FORMAT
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
            model = cls.model_validate_json(Path(path).read_bytes().removeprefix(b"\xef\xbb\xbf"))
        except OSError as error:
            raise InputError(f"{path} cannot be read: {error.strerror}. Check the path.") from error
        except ValidationError as error:
            raise InputError.from_validation(str(path), error, f"It is not a graphres model. {RETRAIN}") from error
        if model.format > FORMAT:
            raise InputError(f"{path} has format {model.format}, and this graphres reads {FORMAT}. Upgrade graphres.")
        return model

    def parsed(self, schema: type[T]) -> T:
        """The parameters, checked against the method's own schema."""
        try:
            return schema.model_validate(self.parameters)
        except ValidationError as error:
            raise InputError.from_validation("The model", error, RETRAIN) from error

    def write(self, path: str | Path) -> None:
        with replacing(Path(path)) as file:
            text = self.model_dump_json()
            # A small model, such as a list of rules, is for people to read.
            file.write((text if len(text) > 50_000 else self.model_dump_json(indent=2)).encode() + b"\n")
