"""HL7 version 3's FamilyMember codes, as relations in everyday words."""

_SIDED = {
    "AUNT": "aunt",
    "UNCLE": "uncle",
    "COUSN": "cousin",
    "GRPRN": "grandparent",
    "GRFTH": "grandfather",
    "GRMTH": "grandmother",
    "GGRPRN": "great-grandparent",
    "GGRFTH": "great-grandfather",
    "GGRMTH": "great-grandmother",
}
_CODES = {
    "self": "ONESELF",
    "parent": "PRN NPRN",
    "father": "FTH NFTH",
    "mother": "MTH NMTH",
    "child": "CHILD NCHILD",
    "son": "SON SONC",
    "daughter": "DAU DAUC",
    "sibling": "SIB NSIB",
    "brother": "BRO NBRO",
    "sister": "SIS NSIS",
    "half sibling": "HSIB",
    "half brother": "HBRO",
    "half sister": "HSIS",
    "twin": "TWIN FTWIN ITWIN",
    "twin brother": "TWINBRO FTWINBRO ITWINBRO",
    "twin sister": "TWINSIS FTWINSIS ITWINSIS",
    "spouse": "SPS SIGOTHR DOMPART",
    "husband": "HUSB",
    "wife": "WIFE",
    "former spouse": "FMRSPS",
    "grandchild": "GRNDCHILD",
    "grandson": "GRNDSON",
    "granddaughter": "GRNDDAU",
    "nephew": "NEPHEW",
    "niece": "NIECE",
    "adoptive parent": "ADOPTP",
    "adoptive father": "ADOPTF",
    "adoptive mother": "ADOPTM",
    "adopted child": "CHLDADOPT",
    "adopted son": "SONADOPT",
    "adopted daughter": "DAUADOPT",
    # The last three are the parents of a fetus and a gestational mother, who need not be the patient's parents.
    "relative": "FAMMEMB EXT INLAW NIENEPH NFTHF NMTHF GESTM",
}
_LINEAL = {"PRN": "parent", "FTH": "father", "MTH": "mother", "CHLD": "child", "SON": "son", "DAU": "daughter"}
_CLOSE = {**_LINEAL, "SIB": "sibling", "BRO": "brother", "SIS": "sister"}

RELATIONS = {
    **{code: relation for relation, codes in _CODES.items() for code in codes.split()},
    **_SIDED,
    **{f"M{code}": f"maternal {relation}" for code, relation in _SIDED.items()},
    **{f"P{code}": f"paternal {relation}" for code, relation in _SIDED.items()},
    **{f"{code}FOST": f"foster {relation}" for code, relation in _LINEAL.items()},
    **{f"STP{code}": f"step{relation}" for code, relation in _CLOSE.items()},
    **{f"{code}INLAW": f"{relation}-in-law" for code, relation in _CLOSE.items()},
}
