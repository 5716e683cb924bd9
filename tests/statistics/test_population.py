import numpy as np

from graphres.profiles.schema import Limits
from graphres.statistics.population import ages, lives, sexes
from tests.problems import problem_of


def people_of(text, profile):
    problem = problem_of(text, profile=profile)
    return lives(problem, problem.mentions["who"].rank("dense").to_numpy().astype(np.int32))


def histograms(people):
    return {name: spread.histogram for name, spread in ages(people, Limits()).items()}


def test_ages_come_from_the_surest_birth_and_the_first_marriage():
    text = """
        report,id,event,date,relation,sex,age,who
        a,1,birth,1820-06-01,child,F,,anna
        b,1,marriage,1843-05-25,bride,F,25,anna
        c,1,marriage,1850-01-01,bride,F,,anna
        d,1,death,1880-06-01,deceased,F,70,anna
        e,1,marriage,1843-05-25,groom,M,31,bert
        f,1,birth,1850-01-01,father,,,cor
    """
    people = people_of(text, "certificates")
    assert sexes(people) == {"women": 1, "men": 1, "unknown": 1}
    assert histograms(people) == {
        "age_at_marriage_of_women": {22: 1},
        "age_at_marriage_of_men": {31: 1},
        "lifespan": {60: 1},
        "years_from_marriage_to_death": {37: 1},
    }


def test_vague_and_impossible_dates_give_no_age():
    text = """
        report,id,birth_date,marriage_date,death_date,who
        t,1,1800,1825,1850,a
        t,2,1800-11-30,,1800,b
        t,3,bef 1800,,1850,c
        t,4,bet 1750 and 1800,,1850,d
        t,5,1600,1605,1850,e
        t,6,1850,,1800,f
    """
    assert histograms(people_of(text, "tree")) == {
        "age_at_marriage_of_unknown_sex": {25: 1},
        "lifespan": {0: 1, 50: 1},
        "years_from_marriage_to_death": {25: 1},
    }


def test_in_an_interview_the_age_of_the_dead_is_their_lifespan():
    text = "report,id,age,living,who\ni,1,80,no,a\ni,2,50,yes,b\ni,3,60,,c"
    assert histograms(people_of(text, "family")) == {"lifespan": {80: 1}}
