from __future__ import annotations

import copy
import json
import os
import shutil
from collections.abc import Hashable, KeysView, Mapping, ValuesView
from dataclasses import dataclass
from pathlib import Path
from uuid import uuid4

from . import _core, _notices
from ._chain import Chain, ChainLike, chain_of
from ._costs import Cost
from ._notices import Notice
from ._settings import settings_of


@dataclass(frozen=True)
class Question:
    """Two chains, a cost and the options, as the library takes them."""

    x: Chain
    y: Chain
    settings: _core.Settings
    notices: list[Notice]
    """Of reading all that. They have been raised as warnings."""
    preset: str | None
    options: Mapping[str, object]
    """These two are kept for pickles, since the library's settings cannot be pickled."""

    @classmethod
    def of(
        cls, p: ChainLike, q: ChainLike, cost: Cost, options: Mapping[str, object], *, weights: bool = False
    ) -> Question:
        x, y = chain_of(p, "P", weights=weights), chain_of(q, "Q", weights=weights)
        question = cls.of_chains(x, y, cost, options)
        _notices.warn(question.notices[len(x.notices) + len(y.notices) :])  # the chains have raised their own
        return question

    @classmethod
    def of_chains(cls, x: Chain, y: Chain, cost: Cost, options: Mapping[str, object]) -> Question:
        """It raises no warning."""
        settings, notices = settings_of(cost, options, [x], [y])
        # A cost that is no preset is pickled as its table, which needs no attributes.
        kept = {name: _copy_of(value) for name, value in options.items() if name != "on" or isinstance(cost, str)}
        return cls(x, y, settings, [*x.notices, *y.notices, *notices], cost if isinstance(cost, str) else None, kept)

    def begin(self, *, stepwise: bool = False) -> _core.Run:
        if stepwise:
            self.settings.show_every_step(True)
        return _core.begin(self.x._item, self.y._item, self.settings)

    def save(self, path: Path) -> None:
        """Whole or not at all, and never over a file that is not a project of a format that we know."""
        text = _core.project_text(self.x._item, self.y._item, self.settings)
        path = path.resolve()
        if path.exists() and path.stat().st_size > 0 and not _is_replaceable(path, text):
            raise FileExistsError(f"{path} is not a project that this version can open, so it was not replaced.")
        draft = path.with_name(f".{uuid4().hex}.lockstep")
        try:
            draft.write_text(text, encoding="utf-8")
            if path.exists():
                shutil.copymode(path, draft)
            os.replace(draft, path)
        except OSError as error:
            raise OSError(error.errno, error.strerror, str(path)) from None
        finally:
            draft.unlink(missing_ok=True)


def _copy_of(option: object) -> object:
    """So that a later change to a start does not reach a pickle. Views of mappings cannot be copied as they are."""
    if isinstance(option, Mapping):
        return dict(option)
    if isinstance(option, KeysView | ValuesView):
        return list(option)
    return option if isinstance(option, Hashable) else copy.copy(option)


def _is_replaceable(path: Path, text: str) -> bool:
    try:
        old, new = json.loads(path.read_bytes()), json.loads(text)
        return bool(old["format"] == new["format"] and old["version"] <= new["version"])
    except (ValueError, KeyError, TypeError):
        return False
