"""Chinese, Japanese and Korean names in their own scripts: the surname comes first, with or without a space."""

import re

from anyascii import anyascii

_HAN, _HANGUL, _KANA = "\u3400-\u9fff々", "\uac00-\ud7af", "\u3040-\u30fa\u30fc"
_NAME = re.compile(rf"[{_HAN}{_HANGUL}{_KANA}]{{1,8}}")
#: Chinese and Korean surnames of two characters. Any other has one.
_LONG_SURNAMES = frozenset(
    "欧阳 歐陽 司马 司馬 诸葛 諸葛 上官 司徒 东方 東方 皇甫 夏侯 令狐 慕容 남궁 황보 제갈 선우 독고 사공".split()
)
#: The second character of most Japanese surnames, which is seldom the first of a Chinese given name.
_ENDS_OF_JAPANESE_SURNAMES = frozenset("田藤村野川本木井橋崎島沢澤谷口原辺邊部")
#: Korean surnames as their bearers usually spell them, where the official romanization differs.
_KOREAN_SURNAMES = dict(
    zip(
        "김이박최정강조윤임오신권안유류문우구노심곽성주전백",
        "kim lee park choi jung kang cho yoon lim oh shin kwon ahn yoo ryu moon woo koo noh shim kwak sung joo jeon "
        "baek".split(),
        strict=True,
    )
)
#: The same for the syllables of given names.
_KOREAN_SYLLABLES = dict(
    zip(
        "수숙순성영정경현훈준우희선철형명병주윤문용승근기규",
        "soo sook soon sung young jung kyung hyun hoon joon woo hee sun chul hyung myung byung joo yoon moon yong "
        "seung keun ki kyu".split(),
        strict=True,
    )
)


def is_east_asian(text: str) -> bool:
    return bool(_NAME.fullmatch(text))


def split_east_asian(name: str) -> tuple[str, str] | None:
    """The surname and the given name, or None for a name in another script."""
    pieces = name.split()
    if not pieces or not all(map(is_east_asian, pieces)) or len(whole := "".join(pieces)) < 2:
        return None
    if len(pieces) == 2:
        return pieces[0], pieces[1]
    is_japanese = not re.search(f"[{_HANGUL}]", whole) and (len(whole) > 3 or whole[1] in _ENDS_OF_JAPANESE_SURNAMES)
    length = 2 if len(whole) > 2 and (is_japanese or whole[:2] in _LONG_SURNAMES) else 1
    return whole[:length], whole[length:]


def romanized(text: str, surname: bool = False) -> str:
    """One word of plain letters."""
    usual = _KOREAN_SURNAMES if surname else _KOREAN_SYLLABLES
    return re.sub("[^a-z]", "", "".join(usual.get(sign) or anyascii(sign).lower() for sign in text))
