"""What a profile may say."""

from typing import Any

from pydantic import BaseModel


class Profile(BaseModel):
    name: str
    #: A table of settings for each method, which that method checks.
    methods: dict[str, dict[str, Any]] = {}
