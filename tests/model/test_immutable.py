from dataclasses import field, replace

from fwpub.model.immutable import immutable, lazy


@immutable()
class Row:
    name: str
    line: int = field(default=0, compare=False)

    @lazy
    def letters(self):
        return list(self.name)


@immutable(slots=True)
class Other:
    name: str


def test_values_are_equal_by_their_kind_and_their_compared_fields():
    assert Row("a", 1) == Row("a", 2)
    assert len({Row("a", 1), Row("a", 2), Row("b", 1), Other("a")}) == 3
    assert Row("a") != Other("a")
    assert Row("a") != Row("b")
    assert repr(Row("a", 1)) == "Row(name='a', line=1)"


def test_what_is_lazy_is_worked_out_once_and_again_for_a_copy():
    row = Row("ab")
    assert row.letters is row.letters
    assert replace(row, name="cd").letters == ["c", "d"]
