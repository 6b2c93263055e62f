from datetime import date
from fractions import Fraction

from fwpub.site.charts import Segment, chart


def year(number, value):
    return Segment(date(number, 1, 1), date(number + 1, 1, 1), Fraction(value))


def test_steps_rise_from_zero_and_leave_a_gap_where_no_price_is_known():
    drawn = chart([[year(2021, 10), year(2022, 20), year(2024, 5)]], as_steps=True, events=[(date(2023, 1, 2), "1")])
    assert drawn.paths == ["M0 500H249V0H499M749 750H1000"]  # 1,461 days
    assert [tick.label for tick in drawn.values] == ["0", "5", "10", "15", "20"]
    assert [tick.label for tick in drawn.times] == ["2021", "2022", "2023", "2024"]
    assert drawn.events == [("50.0%", "1", False)]


def test_the_axis_of_a_series_takes_in_its_base_value():
    drawn = chart([[year(2021, 150), year(2022, 160)]], as_steps=False, levels=[(Fraction(110), "Basis")])
    assert (drawn.values[0].label, drawn.values[-1].label) == ("110", "160")
    assert drawn.levels == [("100.0%", "Basis")]


def test_flat_negative_and_absent_values_can_be_drawn():
    assert chart([[year(2021, 0)]], as_steps=True).paths == ["M0 1000H1000"]
    assert chart([[year(2021, -5)]], as_steps=True).values[0].label == "−5"
    assert chart([[]], as_steps=True) is None
