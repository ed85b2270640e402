from html.parser import HTMLParser

from divrec_verify.report.html.equation_entries import side_by_side
from divrec_verify.report.html.page import page

from support import findings


class Parsed(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.attributes, self.text = set(), [], ""
        items = []
        for finding in findings(text):
            items.append(finding.item("a.tex"))
            items[-1].page = side_by_side(finding)
        self.feed(page("Audit", items))

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.attributes += attributes

    def handle_data(self, data):
        self.text += data


def test_the_page_shows_both_readings_and_what_would_settle_the_rest():
    parsed = Parsed(r"Let $\hat a_n=2^n$. So \[\hat a_n=\frac{3^n}{1}.\] So \[\lim x=1.\]")
    assert {"mfrac", "mover"} <= parsed.tags
    for words in ("In the document", "As read", "n = 1", "Not read in a.tex", "% divrec: skip"):
        assert words in parsed.text


def test_the_documents_text_stays_text():
    parsed = Parsed(
        r"\[\text{<script>x</script>} = \href{page.html}{y} \label{<img>}\] \[\style{top:0}{y}=\class{z}{y}\]"
        + "\n% divrec: <iframe>\n"
    )
    assert not parsed.tags & {"script", "img", "iframe"}
    assert all(value.startswith("#") for name, value in parsed.attributes if name == "href")
    assert not [name for name, value in parsed.attributes if name == "style" or value == "z"]
    assert "<img>" in parsed.text
