from tests.agreement.readers import home_page, markup

KINDS = home_page.KINDS | {"rows", "net", "gross", "span", "given", "concession"}
KINDS |= {"published", "earlier net", "earlier gross", "fuel share", "origin", "value", "total change"}


def read(run):
    soup, sheet = markup.page(run.folder / "index.html"), run.case.days[-1]
    yield from markup.sheet_page(soup, sheet)
    for section in soup.select("#formeln section.price"):
        yield from markup.legend(section, sheet)
