"""Researchers from many countries, and how often their names coincide."""

from dataclasses import dataclass
from random import Random

from graphres.simulation.chance import log_uniform, sometimes, zipf
from graphres.simulation.cultures import CULTURES, load_culture

# Romanized Chinese and Korean names: few surnames, and given names of one or two syllables.
_SHORT_SURNAMES = (
    "Wang Li Zhang Kim Liu Chen Lee Yang Park Huang Zhao Wu Choi Zhou Xu Sun Lin Ma Zhu Hu Jung Guo He Kang Gao Luo "
    "Cho Zheng Liang Yoon Xie Tang Han Song Feng Deng Lim Cao Peng Shin Zeng Xiao Tian Oh Dong Pan Yuan Seo Cai Jiang"
).split()
_SYLLABLES = (
    "Jun Wei Yong Min Jie Hui Xiao Sung Ying Jae Hong Ming Soo Li Young Jian Hyun Ping Chang Yu Dong Seung Qing Hee "
    "Lei Tao Jin Kyung Feng Ho Yan Bin Sang Chun Hua Woo Gang Mei Zhi Eun Bo Rui Kai Ning Shu Tae Wen Xin Yi Chi"
).split()


@dataclass(frozen=True)
class Author:
    key: int
    #: A hyphen joins the parts of one given name.
    given: tuple[str, ...]
    surname: str


@dataclass(frozen=True)
class Names:
    #: The shares of people with one of a few short surnames, and with another common one. The rest are rare.
    short: float = 0.1
    common: float = 0.2
    skew: float = 0.7

    @classmethod
    def draw(cls, rng: Random) -> "Names":
        return cls(min(log_uniform(rng, 0.01, 0.9), 0.8), log_uniform(rng, 0.05, 0.8), rng.uniform(0.4, 1.1))


class Registry:
    def __init__(self, rng: Random, names: Names) -> None:
        self._rng, self._names, self._count = rng, names, 0
        cultures = [load_culture(name) for name in CULTURES]
        self._cultures = zipf(cultures, 1.3, 1)
        self._common = {id(culture): zipf(culture.surnames, names.skew, 4) for culture in cultures}
        self._short, self._syllables = zipf(_SHORT_SURNAMES, names.skew + 0.3), zipf(_SYLLABLES, 0.5)
        self._rare: set[str] = set()
        self._kin = sometimes(rng, 0.7, 0, 0.02)

    def someone(self, surname: str = "") -> Author:
        rng, culture = self._rng, self._cultures.draw(self._rng)
        self._count += 1
        if surname in _SHORT_SURNAMES or (not surname and rng.random() < self._names.short):
            parts = [self._syllables.draw(rng) for _ in range(1 + (rng.random() < 0.7))]
            return Author(self._count, ("-".join(parts),), surname or self._short.draw(rng))
        stock = rng.choice((culture.men, culture.later_men, culture.later_men, culture.women, culture.later_women))
        given = [rng.choice(stock).split()[0] for _ in range(rng.choices((1, 2, 3), (10, 10, 1))[0])]
        if not surname and rng.random() < self._names.common:
            surname = self._common[id(culture)].draw(rng)
        elif not surname:
            surname = culture.coin(rng, 1, self._rare)[0]
            self._rare.add(surname)
            if culture.particles and rng.random() < 0.1:
                surname = f"{rng.choice(culture.particles)} {surname}"
            elif rng.random() < 0.03:
                surname += "-" + rng.choice(culture.surnames)
        return Author(self._count, tuple(given), surname)

    def colleague_of(self, author: Author) -> Author:
        """Now and then a spouse or a sibling, with the same surname."""
        return self.someone(author.surname if self._rng.random() < self._kin else "")

    def namesakes(self, count: int) -> list[Author]:
        """People with one common surname and one first initial."""
        rng = self._rng
        stock = self._short if rng.random() < max(self._names.short, 0.3) else rng.choice([*self._common.values()])
        found = [self.someone(stock.draw(rng))]
        while len(found) < count:
            if (author := self.someone(found[0].surname)).given[0][0] == found[0].given[0][0]:
                found.append(author)
        return found
